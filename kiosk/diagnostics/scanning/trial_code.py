"""The known code that a technician scans."""

from io import BytesIO

#: No two common keyboard layouts type it alike, and its bits vary enough to tell speeds apart.
TEST_CODE = "Lp-Zy/Qam1907"
_QUIET_MODULES = 12


def code_bars() -> list[bool]:
    """It in Code 128, a module at a time, with its quiet zones. True is black."""
    import numpy as np
    import zxingcpp

    code = zxingcpp.create_barcode(TEST_CODE, zxingcpp.BarcodeFormat.Code128)
    drawn = np.asarray(zxingcpp.write_barcode_to_image(code, scale=1, add_quiet_zones=False))
    margin = [False] * _QUIET_MODULES
    return [*margin, *(bool(grey < 128) for grey in drawn[len(drawn) // 2]), *margin]


def code_png(module: int = 4) -> bytes:
    """`module` pixels to the narrowest bar. Scale it only by whole numbers."""
    from PIL import Image

    row = bytes(0 if black else 255 for black in code_bars())
    size = len(row) * module, 50 * module
    picture = Image.frombytes("L", (len(row), 1), row).resize(size, Image.Resampling.NEAREST)
    file = BytesIO()
    picture.save(file, "PNG", dpi=(75 * module, 75 * module))  # bars of a third of a millimetre
    return file.getvalue()
