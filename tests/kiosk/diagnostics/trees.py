"""Devices in a tree laid out as Linux lays out /sys and /dev."""

KEYBOARD = "1000000000007 ff9f207ac14057ff febeffdfffefffff fffffffffffffffe"


def device_tree(root):
    def files(folder, **texts):
        for name, text in texts.items():
            path = root / folder / name.replace("__", "/")
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(text if isinstance(text, bytes) else f"{text}\n".encode())

    def link(name, target):
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).symlink_to(root / target)

    usb = "sys/devices/usb1"
    files(f"{usb}/1-1", idVendor="0c2e", idProduct="0b6a", product="1900", i__bInterfaceClass="02")
    link("sys/class/tty/ttyACM0/device", f"{usb}/1-1/i")
    link("dev/serial/by-id/usb-1900", "dev/ttyACM0")
    files(f"{usb}/1-2", idVendor="0403", idProduct="6001", product="FT232R", i__ttyUSB0__x="")
    link("sys/class/tty/ttyUSB0/device", f"{usb}/1-2/i/ttyUSB0")
    files("sys/class/tty", ttyS3__type=0, ttyS3__device__x="", tty1__dev="4:1")
    files(f"{usb}/1-3", idVendor="04b8", idProduct="0e28", manufacturer="EPSON", product="TM-T20")
    files(f"{usb}/1-3/i", bInterfaceClass="07", usbmisc__lp1__dev="")
    link("sys/bus/usb/devices/1-3:1.0", f"{usb}/1-3/i")
    link("sys/bus/usb/devices/1-1:1.0", f"{usb}/1-1/i")
    uevent = "HID_ID=0003:000005E0:00001300\nHID_NAME=Symbol"
    files("sys/class/hidraw/hidraw0/device", report_descriptor=b"\x05\x01", uevent=uevent)
    files("sys/class/hidraw/hidraw1/device", report_descriptor=b"\x05\x8c", uevent=uevent)
    for number, name, key in (
        (1, "Barcode Reader", KEYBOARD),
        (2, "Keys", KEYBOARD),
        (3, "M", "1 0"),
    ):
        ids = {"id__bustype": "0003", "id__vendor": "1234", "id__product": f"000{number}"}
        files(f"sys/class/input/input{number}", name=name, capabilities__key=key, **ids)
    files("sys/class/video4linux", video0__name="Webcam", video0__index=0, video1__index=1)
    files("dev", video0="")
    return root
