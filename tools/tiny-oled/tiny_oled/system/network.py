# SPDX-License-Identifier: GPL-2.0-only
"""The address by which the local network reaches this machine.

Unless the user names an interface, it is chosen by what each one is and how it
is routed, never by its name. Nothing is sent to find it.
"""
import ipaddress
import socket
from collections.abc import Iterator

from .tables import Kept, Row, ask

# From linux/rtnetlink.h: links, and the addresses and routes of IPv4 and IPv6
_ANNOUNCEMENTS = 0x1 | 0x10 | 0x40 | 0x100 | 0x400
# Tunnels that look like Ethernet. The others have a link type of their own.
_TUNNELS = ("tun", "vxlan", "geneve", "gretap", "ip6gretap")
# In a container, one of these stands in for the network card.
_STAND_INS = ("veth", "dummy")
_UNUSABLE = {"tentative", "dadfailed", "temporary"}


def _kind(link: Row) -> str:
    """Empty for a real device."""
    return str(link.get("linkinfo", {}).get("info_kind", ""))


def _is_card(link: Row) -> bool:
    return link.get("link_type") == "ether" and not _kind(link)


def _reaches_a_card(link: Row, links: list[Row], depth: int = 0) -> bool:
    """A bridge, a bond or a VLAN does so through the links below it.

    Docker's bridge has only links into containers, and that of a virtual
    machine only tunnels.
    """
    if _kind(link) in _STAND_INS:
        return not any(map(_is_card, links)) and not (
            depth and "link_netnsid" in link)
    below = [each for each in links if each.get("master") == link["ifname"]
             or each["ifname"] == link.get("link")]
    return _is_card(link) or depth < 4 and any(
        _reaches_a_card(each, links, depth + 1) for each in below
        if "LOWER_UP" in each["flags"])


def _ways_out() -> Iterator[Row]:
    """The default routes of the main table. A VPN often leaves those alone."""
    for family in ("inet", "inet6"):
        for route in ask("iproute2", "ip", "-json", "-family", family, "route",
                         "show", "default"):
            for hop in route.get("nexthops", [{}]):
                yield route | hop | {"family": family}


def _rank(link: Row, address: Row, route: Row) -> tuple[object, ...]:
    """The lowest is the best. `route` is empty if the link has no way out."""
    own = ipaddress.ip_interface(f"{address['local']}/{address['prefixlen']}")
    gateway = route.get("gateway")
    return (link.get("link_type") != "ether", own.is_link_local, own.version,
            not route, route.get("metric", 0),
            route.get("prefsrc") != address["local"],
            not (gateway and ipaddress.ip_address(gateway) in own.network),
            _kind(link) == "bridge" and not route, "deprecated" in address,
            "secondary" in address, "dynamic" not in address, link["ifindex"])


def _is_local(link: Row) -> bool:
    """Of what is not Ethernet, only a modem counts, as a last resort."""
    return _kind(link) not in _TUNNELS and (link.get("link_type") == "ether"
                                            or _kind(link) in ("", "ppp"))


def _choices(
        interface: str | None) -> Iterator[tuple[tuple[object, ...], str]]:
    links = ask("iproute2", "ip", "-json", "-details", "address")
    routes = list(_ways_out())
    for link in links:
        # A fixed address and its routes outlast a cable that is pulled.
        if "LOWER_UP" not in link["flags"]:
            continue
        own = [each for each in routes if each.get("dev") == link["ifname"]]
        if not (link["ifname"] == interface if interface else _is_local(link)
                and (own or _reaches_a_card(link, links))):
            continue
        for address in link["addr_info"]:
            if _UNUSABLE & address.keys() or address["scope"] not in (
                    "global", "link" * (address["family"] == "inet")):
                continue
            for route in [each for each in own
                          if each["family"] == address["family"]] or [{}]:
                yield _rank(link, address, route), address["local"]


def address(interface: str | None) -> str:
    """Of that interface, if one is named. Empty if there is none."""
    return min(_choices(interface), key=lambda each: each[0],
               default=((), ""))[1]


def watch_address(interface: str | None) -> Kept[str]:
    listener = socket.socket(socket.AF_NETLINK, socket.SOCK_RAW
                             | socket.SOCK_NONBLOCK, socket.NETLINK_ROUTE)
    listener.bind((0, _ANNOUNCEMENTS))

    def has_changed() -> bool:
        changed = False
        while True:
            try:
                listener.recv(1)
            except BlockingIOError:
                return changed
            except OSError:     # There were too many to keep.
                pass
            changed = True

    return Kept(lambda: address(interface), has_changed)
