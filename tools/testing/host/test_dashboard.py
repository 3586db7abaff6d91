# SPDX-License-Identifier: GPL-2.0-only
"""tiny-oled dashboard. make test-appliance has it under systemd."""
import threading
import time
from types import SimpleNamespace
from unittest import mock

import psutil
from mock_panels import WithPanels
from tiny_oled.cli.dashboard import Dashboard
from tiny_oled.config.catalog import PANELS
from tiny_oled.draw import dashboard, dashboard_rows
from tiny_oled.system import own_command, readings
from tiny_oled.system.readings import Choices, Machine, Reading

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
            self.assertTrue(first[0][0].startswith("a-hos"))
            self.assertIn(ALL[2].value, "".join(
                row for page in first for row in page if "Low" not in row))
            for page in first + second:
                self.assertEqual(len(page), rows)
                self.assertLessEqual(max(map(len, page)), columns)


class Values(WithPanels):
    def lines(self, value, size):
        """What is written on a card below its label"""
        with mock.patch.object(dashboard, "_fitted",
                               wraps=dashboard._fitted) as fitted:
            dashboard.draw(dashboard.pages(
                [Reading("command", "IP", value)], size, 0)[0], size)
        return [dashboard._fitted(*call.args)[0]
                for call in fitted.call_args_list][1:]

    def test_a_number_is_never_split(self):
        for size in ((96, 96), (64, 64), (64, 128)):
            self.assertEqual(self.lines("192.168.178.123", size),
                             ["192.168.178.123"] if size[0] == 96
                             else ["192.168.", "178.123"])
            self.assertEqual(" ".join(self.lines("at 21.5 C 1013 hPa", size)),
                             "at 21.5 C 1013 hPa")

    def test_what_is_cut_ends_in_an_ellipsis(self):
        for value in ("1234567890" * 9, "a long title " * 99,
                      "東京の天気" * 99, "☀ " * 400):
            for size in ((160, 128), (64, 64)):
                self.assertTrue(self.lines(value, size)[-1].endswith("…"))
            [[label, row]] = dashboard_rows.pages(
                [Reading("command", "A label that is too long", value)],
                (16, 2), 0)
            self.assertEqual((label, row), ("A label that...",
                                            value[:13].rstrip() + "..."))

    def test_an_address_breaks_between_its_groups(self):
        self.assertEqual(dashboard_rows.pages(ALL[2:3], (16, 4), 0), [
            ["2001:db8:85a3:", "8d3:1319:8a2e:", "370:7348", ""]])


class Readings(WithPanels):
    def values(self, machine, *items):
        machine.read(items)
        machine.finish()
        return [each.value for each in machine.read(items)]

    def test_the_figures_are_those_of_psutil(self):
        def sensor(degrees):
            return [SimpleNamespace(current=degrees, label="")]

        sensors = {"acpitz": sensor(27), "cpu_thermal": sensor(48.6),
                   "nvme": sensor(60)}
        self.enterContext(mock.patch.multiple(
            psutil, cpu_percent=lambda: 40.2,
            virtual_memory=lambda: SimpleNamespace(percent=25),
            disk_usage=lambda path: SimpleNamespace(percent=80),
            sensors_temperatures=lambda: sensors))
        self.enterContext(mock.patch.object(readings.disks, "main_volume",
                                            lambda: "/"))
        self.assertEqual(self.values(Machine(self.folder), "cpu", "memory",
                                     "disk", "temperature", "power"),
                         ["40%", "25%", "80%", "49°C"])
        sensors = {"w1_slave_temp": sensor(21)}
        self.assertEqual(self.values(Machine(self.folder), "temperature"), [])

    def test_a_chosen_sensor_in_fahrenheit_and_a_clock_of_12_hours(self):
        self.enterContext(mock.patch.object(
            psutil, "sensors_temperatures", lambda: {"nvme": [
                SimpleNamespace(current=40, label="Composite"),
                SimpleNamespace(current=55.2, label="Sensor 1")]}))
        for sensor, value in (("nvme", "104°F"), ("nvme/Sensor 1", "131°F"),
                              ("hdd", "no sensor")):
            machine = Machine(self.folder, Choices(sensor=sensor,
                                                   fahrenheit=True))
            self.assertEqual(self.values(machine, "temperature"), [value])
        self.assertRegex(*machine.doubts(), "'hdd'.* has: nvme, nvme/Compos")
        for hour, shown in (0, "12:05 AM"), (13, "1:05 PM"):
            with mock.patch("time.strftime", lambda form, real=time.strftime:
                            real(form, (2026, 1, 1, hour, 5, 0, 0, 1, 0))):
                self.assertEqual(self.values(Machine(self.folder, Choices(
                    clock=12)), "time"), [shown])

    def test_a_volume_that_hangs_from_the_start_holds_up_no_other(self):
        self.addCleanup((answer := threading.Event()).set)
        machine = Machine(self.folder, Choices([("NAS", "/proc"),
                                                ("Card", "/")]))
        with mock.patch.object(psutil, "disk_usage", lambda path: (
                path == "/" or answer.wait()) and SimpleNamespace(percent=7)):
            machine.read(["disk"])
            machine._slow["disk"][1].finish()
            with self.later(11):
                self.assertEqual([each[1:3] for each in machine.read(
                    ["disk"])], [("NAS", "no answer"), ("Card", "7%")])

    def later(self, seconds):
        return mock.patch.object(readings.time, "monotonic",
                                 return_value=time.monotonic() + seconds)

    def test_low_voltage_shows_for_a_minute(self):
        self.write("sys/class/hwmon/hwmon1/name", b"rpi_volt\n")
        alarm = self.write("sys/class/hwmon/hwmon1/in0_lcrit_alarm", b"1\n")
        self.assertEqual(self.values(machine := Machine(self.folder), "power"),
                         ["Low voltage"])
        alarm.write_text("0\n")
        self.assertEqual(self.values(machine, "power"), ["Low voltage"])
        with self.later(61):
            self.assertEqual(self.values(machine, "power"), [])

    def test_a_disk_that_hangs_does_not_stop_the_rest(self):
        self.enterContext(mock.patch.object(readings.disks, "main_volume",
                                            lambda: "/"))
        self.values(machine := Machine(self.folder), "disk")
        machine.finish()
        self.addCleanup((answer := threading.Event()).set)
        with mock.patch.object(psutil, "disk_usage", lambda path: (
                answer.wait() and SimpleNamespace(percent=1))):
            machine.read(["disk"])
            with self.later(11):
                self.assertEqual([each.value for each in machine.read(
                    ["disk", "host"])][:-1], ["no answer"])


class Running(WithPanels):
    def setUp(self):
        super().setUp()
        self.add_text_module()
        self.enterContext(mock.patch("socket.gethostname",
                                     lambda: "nas.local"))
        self.write("sys/bus/i2c/devices/1-003c/encoding", b"utf-8")

    def test_once_with_a_command_of_the_users(self):
        self.enterContext(mock.patch.object(own_command, "_LONGEST_SECONDS",
                                            1))
        for command, shown in (("printf '\\033[1m7\\n8'", "7"),
                               ("exit 3", "failed (3)"), ("yes", "y"),
                               ("sleep 99", "no answer")):
            self.command("dashboard", "--once", "--items=host", "--command",
                         f"Fan={command}")
            self.assertEqual(self.rows(), "nas\nFan" + shown.rjust(13))
        self.assertIsNotNone(self.glass().getbbox())

    def test_the_options_for_a_nas(self):
        self.assertIn("no network interface is called 'eth9'", self.command(
            "dashboard", "--once", "--items=disk,address", "--interface=eth9",
            "--volume", f"Data={self.folder}"))
        self.assertEqual(self.rows(), "no network\nData not mounted")

    def test_bad_options(self):
        for option, message in (("--items=cpu,temp", "Choose from"),
                                ("--items=adress", "mean address"),
                                ("--volume=Data", "Data=/mnt/data"),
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
        self.assertEqual((self.glass().getbbox(), self.rows()), (None, ""))
