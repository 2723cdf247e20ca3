"""The app that borrowers use: the visit, its screens, and the devices joined to them."""
