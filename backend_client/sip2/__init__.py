"""Reaches a library's own system, such as Koha, Evergreen or FOLIO, over SIP2."""
