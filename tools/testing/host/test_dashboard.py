# SPDX-License-Identifier: GPL-2.0-only
"""tiny-oled dashboard. make test-appliance has it under systemd."""
import os
import time
from types import SimpleNamespace
from unittest import mock

from mock_panels import WithPanels
from tiny_oled.cli.dashboard import Dashboard
from tiny_oled.config.catalog import PANELS
from tiny_oled.draw import dashboard, dashboard_rows
from tiny_oled.system import network, own_command, readings
from tiny_oled.system.readings import ITEMS, Machine, Reading

ALL = [Reading("time", "Time", "20:41"),
       Reading("host", "Host", "a-host-whose-name-is-long"),
       Reading("address", "IP", "2001:db8:85a3:8d3:1319:8a2e:370:7348"),
       *(Reading(item, item[:4], "100%", 1)
         for item in ("cpu", "temperature", "memory", "disk")),
       Reading("power", "Power", "Low voltage"),
       Reading("command", "Playing", "a title that is too long " * 9)]


class Pages(WithPanels):
    def test_every_card_is_on_some_page_of_every_panel(self):
        sizes = {size for panel in PANELS if panel.controller != "us2066"
                 for size in (panel.size, panel.size[::-1])}
        for size in (*sizes, (1, 4), (16, 16)):
            pages = dashboard.pages(ALL, size, 0)
            self.assertEqual(pages[0].heading[0].item, "host")
            self.assertEqual([card for page in pages for card in page.cards],
                             ALL[3:7] + ALL[8:])
            for page in pages:
                self.assertEqual(page.warning, ALL[7])
                self.assertEqual(dashboard.draw(page, size).size, size)

    def test_the_walk_against_burn_in_cuts_nothing_off(self):
        for size in ((160, 128), (64, 64)):
            images = [dashboard.draw(dashboard.pages(ALL, size, step)[0], size)
                      for step in range(13)]
            self.assertEqual(len({each.getbbox() for each in images}), 13)
            self.assertEqual(len({each.crop(each.getbbox()).tobytes()
                                  for each in images}), 1)

    def test_rows_fit_and_move(self):
        for columns, rows in ((16, 2), (20, 2), (20, 4), (8, 1)):
            first, second = (dashboard_rows.pages(ALL, (columns, rows), step)
                             for step in (0, 1))
            self.assertNotEqual(first, second)
            self.assertTrue(first[0][0].startswith("a-host-w"))
            self.assertIn(ALL[2].value, "".join(
                row for page in first for row in page if "Low" not in row))
            for page in first + second:
                self.assertEqual(len(page), rows)
                self.assertLessEqual(max(map(len, page)), columns)


class Readings(WithPanels):
    def values(self, machine):
        return {each.item: each.value for each in machine.read(ITEMS)}

    def test_a_machine_with_nothing_to_read(self):
        found = self.values(Machine(self.folder))
        self.assertEqual([*found], ["host", "address", "disk", "time"])
        self.assertEqual(found["address"], "no network")

    def test_a_pi(self):
        self.write("proc/stat", b"cpu  100 0 0 900 0 0 0 0 0 0\ncpu0 1\n")
        self.write("proc/meminfo", b"MemTotal: 1000 kB\nMemFree: 1 kB\n"
                   b"MemAvailable: 750 kB\n")
        self.write("sys/class/thermal/thermal_zone0/temp", b"48600\n")
        self.write("sys/class/hwmon/hwmon1/name", b"rpi_volt\n")
        alarm = self.write("sys/class/hwmon/hwmon1/in0_lcrit_alarm", b"0\n")
        self.assertNotIn("power", self.values(machine := Machine(self.folder)))
        self.write("proc/stat", b"cpu  130 0 10 950 10 0 0 0 0 0\n")
        alarm.write_text("1\n")
        found = self.values(machine)
        self.assertEqual([found[item] for item in (
            "cpu", "memory", "temperature", "power")],
            ["40%", "25%", "49°C", "Low voltage"])
        alarm.write_text("0\n")
        self.assertIn("power", self.values(machine))
        with mock.patch.object(readings.time, "monotonic",
                               return_value=time.monotonic() + 61):
            self.assertNotIn("power", self.values(machine))

    def test_which_address(self):
        def route(name, destination, metric):
            return f"{name} {destination} 0 1 0 0 {metric}\n"

        self.enterContext(mock.patch.object(network, "_ipv4_of", {
            "eth0": "10.0.0.9", "wlan0": "10.0.0.10", "docker0": "172.17.0.1"
        }.get))
        self.write("proc/net/route", (
            "Iface\n" + route("docker0", "000011AC", 0)
            + route("wlan0", "00000000", 600)
            + route("eth0", "00000000", 100)).encode())
        self.write("proc/net/if_inet6",
                   b"fe800000000000000000000000000001 02 40 20 80 usb0\n"
                   b"fd000000000000000000000000000005 02 40 00 80 usb0\n")
        for pulled, wanted in (("none", "10.0.0.9"), ("eth0", "10.0.0.10"),
                               ("wlan0", "fd00::5"), ("usb0", "")):
            self.write(f"sys/class/net/{pulled}/carrier", b"0\n")
            self.assertEqual(network.address(self.folder), wanted)


class Running(WithPanels):
    def setUp(self):
        super().setUp()
        self.add_text_module()
        self.write("sys/bus/i2c/devices/1-003c/encoding", b"utf-8")

    def test_once_with_a_command_of_the_users(self):
        self.enterContext(mock.patch.object(own_command, "_LONGEST_SECONDS",
                                            1))
        for command, shown in (("printf '\\033[1m7\\n8'", "7"),
                               ("exit 3", "failed (3)"), ("yes", "y"),
                               ("sleep 99", "no answer")):
            self.command("dashboard", "--once", "--items=host", "--command",
                         f"Fan={command}")
            self.assertEqual(self.rows(), os.uname().nodename.split(".")[0][
                :16] + "\nFan" + shown.rjust(13))
        self.assertIsNotNone(self.glass().getbbox())

    def test_bad_options(self):
        for option, message in (("--items=cpu,temp", "Choose from"),
                                ("--items=adress", "mean address"),
                                ("--command=uptime", "a label")):
            self.assertIn(message, self.command("dashboard", option, status=2))

    def test_it_gives_way_and_comes_back(self):
        board = Dashboard(SimpleNamespace(root=self.folder, items=["host"],
                                          commands=[], panel=[], once=False))
        board.tick()
        page = self.glass(), self.rows()
        board.tick()
        self.assertEqual(len(self.frames), 1)
        self.command("print", "Doorbell")
        message = self.glass(), self.rows()
        for _ in range(5):
            board.tick()
            self.assertEqual((self.glass(), self.rows()), message)
        board.tick()
        self.assertEqual((self.glass(), self.rows()), page)
        board.close()
        self.assertEqual((self.glass().getbbox(), self.rows()), (None, "\n"))
