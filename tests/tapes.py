"""Tapes made from the description of the format, for tests that must not rely on k7tool."""

LEADER = b"\x01" * 16


def block(kind, payload=b"", leader=LEADER, checksum_error=0):
    return (leader + bytes([0x3C, 0x5A, kind, (len(payload) + 2) % 256]) + payload
            + bytes([(checksum_error - sum(payload)) % 256]))


def header(name, extension="BIN", kind=2, pauses=0):
    return block(0, f"{name:8}{extension:3}".encode() + bytes([kind, 0, pauses]))


def tape_file(name, contents, size=254, **fields):
    blocks = [block(1, contents[at:at + size]) for at in range(0, len(contents), size)]
    return header(name, **fields) + b"".join(blocks) + block(0xFF)


def binary(*segments, entry=None):
    """A BIN file of (address, bytes) pairs."""
    entry = segments[0][0] if entry is None else entry
    return (b"".join(b"\0" + len(data).to_bytes(2, "big") + address.to_bytes(2, "big") + data
                     for address, data in segments) + b"\xff\0\0" + entry.to_bytes(2, "big"))


def program_file(segments, entry):
    """The same from a dictionary of addresses and bytes."""
    return binary(*segments.items(), entry=entry)


def greeter(text):
    """Code for any address that prints the text and returns."""
    return bytes.fromhex("308C09 E680 2704 3F02 20F8 39") + text.encode() + b"\r\n\0"
