"""Lateness and money: overdue steps, fines, payments, waivers and sanctions."""
