"""Makes the files that libraries bring. pymarc and openpyxl write them, not our own code."""

import random
from itertools import accumulate

import pymarc
from openpyxl import Workbook
from stdnum import ean


def record(*lines, leader="00000nam a2200000 a 4500"):
    """From lines such as "245 10$aA title /$cby someone."."""
    made = pymarc.Record(leader=leader, to_unicode=False)
    for line in lines:
        tag, text = line[:3], line[4:]
        if tag < "010":
            made.add_field(pymarc.Field(tag, data=text))
        else:
            parts = [pymarc.Subfield(part[0], part[1:]) for part in text.split("$")[1:]]
            made.add_field(pymarc.Field(tag, pymarc.Indicators(*text[:2]), parts))
    return made


def book(number, *more):
    """A Koha record with one copy, whose barcode is its number."""
    return record(f"001 {number}", f"245 10$aBook {number}", f"952   $aMAIN$p{number}", *more)


def marc(*records):
    return b"".join(each.as_marc() for each in records)


def marc8(*lines):
    """Each character of `lines` stands for the byte of its number."""
    return record(*lines, leader="00000nam  2200000 a 4500").as_marc()


def marcxml(*records):
    body = b"\n".join(map(pymarc.record_to_xml, records))
    return b'<collection xmlns="http://www.loc.gov/MARC21/slim">\n%s\n</collection>' % body


def workbook(path, **sheets):
    made = Workbook()
    made.remove(made.active)
    for name, rows in sheets.items():
        sheet = made.create_sheet(name)
        for row in rows:
            sheet.append(row)
    made.save(path)
    return path


def isbn(number):
    first = f"9781{number:08}"
    return first + ean.calc_check_digit(first)


def generated_records(count, *, utf8):
    """Like a university's Koha export: about 30 fields and 1.4 kB, and accents in one of five."""
    chance = random.Random(count)
    syllables = [a + b for a in "bcdfghklmnprstvw" for b in ("a", "e", "i", "o", "u", "ar", "en")]
    words = ["".join(chance.choices(syllables, k=chance.randint(1, 4))) for _ in range(30_000)]
    # A few words are common and most are rare, as in a language.
    weights = list(accumulate(1 / rank for rank in range(1, len(words) + 1)))

    def say(fewest, most):
        some = chance.choices(words, cum_weights=weights, k=chance.randint(fewest, most))
        return " ".join(some).capitalize()

    def person():
        return f"{chance.choice(words).capitalize()}, {say(1, 1)}"

    for number in range(1, count + 1):
        accent = ("é" if utf8 else "\xe2e") if number % 5 == 0 else ""
        year, call = chance.randint(1950, 2026), f"QA{number % 999}.{number % 97}"
        lines = [
            f"001 {number}",
            "003 LIB",
            "005 20260101120000.0",
            f"008 260101s{year}    enka     b    001 0 eng d",
            f"010   $a  {year}{number:06}",
            *(f"020   $a{isbn(2 * number + n)} (pbk.)" for n in range(chance.randint(0, 2))),
            f"035   $a(OCoLC){number * 7}",
            "040   $aDLC$beng$cDLC$dYDX$dOCLCO",
            "042   $apcc",
            f"050 00$a{call}$b.B{number % 89} {year}",
            f"082 00$a{number % 999:03}.{number % 97}$223",
            f"100 1 $a{person()},$d{year - 40}-$eauthor.",
            f"245 10$a{say(1, 5)}{accent} :$b{say(2, 7).lower()} /$c{say(2, 4)}.",
            *["250   $a2nd ed."] * (number % 4 == 0),
            f"264  1$a{say(1, 1)} :$b{say(1, 3)},$c{year}.",
            f"300   $axii, {chance.randint(90, 900)} pages :$billustrations ;$c24 cm",
            "336   $atext$btxt$2rdacontent",
            "337   $aunmediated$bn$2rdamedia",
            "338   $avolume$bnc$2rdacarrier",
            f"500   $a{say(4, 14)}.",
            "504   $aIncludes bibliographical references and index.",
            *[f"520   $a{say(30, 80)}{accent}."] * (number % 3 == 0),
            *(
                f"650  0$a{say(1, 1)}" + f"$x{chance.choice(words[:40])}" * chance.randint(0, 1)
                for _ in range(chance.randint(1, 4))
            ),
            *(f"700 1 $a{person()}." for _ in range(chance.randint(0, 2))),
            "942   $2lcc$cBK",
            *(
                f"952   $00$10$2lcc$40$70$9{number}{n}$aMAIN$bMAIN$cSTACKS$d{year}-03-{n + 11}"
                f"$g{chance.randint(9, 90)}.95$l{number % 30}$o{call} {year}"
                f"$p3{number:012}{n}$r2026-01-01$w2026-01-01$yBK"
                for n in range(chance.choice((1, 1, 1, 2)))
            ),
            f"999   $c{number}$d{number}",
        ]
        yield record(*lines).as_marc() if utf8 else marc8(*lines)
