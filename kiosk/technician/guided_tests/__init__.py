"""The guided tests of the devices, the touch screen and the backend."""
