"""Reads barcodes by camera: `reader` reads one frame, and `scanner` turns frames into scans."""
