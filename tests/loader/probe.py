"""A program that notes the state in which it is entered, and ends with RTS."""

ENTRY_PROBE = bytes.fromhex(
    "1FA8 B75000"  # CC at $5000
    "1FB8 B75001"  # DP at $5001
    "10FF5002"  # S at $5002
    "B6A7C0 B75004 FCA7C2 FD5005"  # port A and both control registers of the system PIA at $5004
    "8E2000 A680 A78930FF 8C2100 26F5"  # the monitor's page at $5100
    "39")
