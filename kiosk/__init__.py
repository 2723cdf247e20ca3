"""What people see and run: the borrower screens, the rig, the demo and the command line."""
