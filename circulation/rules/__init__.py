"""The circulation rules: pure functions of facts, a policy and a date."""
