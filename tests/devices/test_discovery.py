"""Finding devices, in a tree laid out as Linux lays out /sys and /dev."""

import pytest

from kiosk.installation.device_kinds import device_kind
from kiosk.installation.settings_file import try_settings
from kiosk.technician.wizard.answers import WizardAnswers, find_devices
from tests.kiosk.diagnostics.trees import device_tree


@pytest.fixture
def root(tmp_path):
    return device_tree(tmp_path)


def test_each_device_is_found_once_and_the_doubtful_come_last(root):
    found = find_devices(root)
    assert [(f.device, f.name, f.kind, f.port.removeprefix(str(root)), f.sure) for f in found] == [
        ("scanner", "Symbol", "hid", "05e0:1300", True),
        ("scanner", "1900", "serial", "/dev/serial/by-id/usb-1900", True),
        ("scanner", "Barcode Reader", "wedge", "1234:0001", True),
        ("camera", "Webcam", "opencv", "/dev/video0", True),
        ("eye", "Webcam", "opencv", "/dev/video0", True),
        ("printer", "EPSON TM-T20", "file", "/dev/usb/lp1", True),
        ("scanner", "FT232R", "serial", "/dev/ttyUSB0", False),
        ("scanner", "Keys", "wedge", "1234:0002", False),
        ("printer", "FT232R", "serial", "/dev/ttyUSB0", False),
    ]
    assert {each.name for each in found if each.allowed} == {"Barcode Reader", "Webcam", "Keys"}
    for each in found:
        kind, answers = (
            device_kind(each.device),
            WizardAnswers(root, print, chosen={each.device: each}),
        )
        section = try_settings(root, answers.changes())[each.device]
        assert (section.kind, kind.port(section)) == (each.kind, each.port)
    assert find_devices(root / "bare") == []
