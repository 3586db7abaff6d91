# SPDX-License-Identifier: GPL-2.0-only
"""The dashboard's file in /etc/default, as people write and save it."""
import os

from mock_panels import WithPanels
from tiny_oled.cli.main import _parse

SED = r"uptime -p | sed 's/up \(.*\)/\1/'"


class OptionsFile(WithPanels):
    def parsed(self, data):
        file = self.write("options", data if isinstance(data, bytes)
                          else data.encode())
        return _parse(["dashboard", "--options-file", str(file)])

    def gives(self, *cases):
        for value, command in cases:
            self.assertEqual(self.parsed(f"OPTIONS={value}\n").commands,
                             [("A", command)], value)

    def test_a_command_is_as_it_was_typed(self):
        self.gives(
            (f'--command "A={SED}"', SED),
            (r"""--command 'A=tr -d "\n" | grep "a\|b"'""",
             r'tr -d "\n" | grep "a\|b"'),
            (r'--command "A=date +\"%H %M\""', 'date +"%H %M"'),
            ('--command "A=echo $HOME `id` #1"  # why', "echo $HOME `id` #1"),
            (r'''--command "A=tr -d '\\' <f"''', r"tr -d '\' <f"),
            (r"""'--command "A=sed '\''s/\(a\)//'\''"'""", r"sed 's/\(a\)//'"),
            ("\"--command 'A=printf a\\tb'\"", r"printf a\tb"))

    def test_what_worked_with_systemd_keeps_its_meaning(self):
        self.gives(
            ('--command "A=cat /sys/*/fan1"', "cat /sys/*/fan1"),
            ('--command "A=' + SED.replace("\\", "\\" * 4) + '"', SED),
            (r"""'--command "A=sed s/\\(a\\)//"'""", r"sed s/\(a\)//"),
            (r'--command \"A=echo a\"', "echo a"),
            (r"""--command 'A=echo \"a\"'""", 'echo "a"'),
            (r'--command "A=echo \\"a b\\""', 'echo "a b"'),
            (r"""--command "A=awk '{print \$1}' f" """, "awk '{print $1}' f"),
            ('"--command \\"A=echo a\\""', "echo a"),
            ('--items host \\\n  --command "A=echo a', "echo a"),
            ('"--items host\n  --command A=id"', "id"))

    def test_every_way_to_save_it(self):
        line = 'OPTIONS=--items host --command "Tür=echo ä"'
        for data in (f"export {line}", f"\ufeff{line}\r\n",
                     f"# it's\r\n; a\r\n\r\n  {line}  \r\n",
                     f"OPTIONS=--once\n{line}".replace("S=", "S = "),
                     f"{line}\r\n".encode("utf-16")):
            found = self.parsed(data)
            self.assertEqual((found.items, found.commands, found.once),
                             (["host"], [("Tür", "echo ä")], False), data)

    def test_a_mistake_is_named(self):
        for text, message in (
                ("#\nOPTION=--items host", "line 2 (OPTION=--items host)"),
                ("--items host", "Write OPTIONS="),
                ("OPTIONS=--command “A=id”", "typographic quote"),
                ("OPTIONS=--items hots", "Did you mean host"),
                ("OPTIONS=--command A=echo a", "unrecognized arguments: a")):
            file = self.write("options", text.encode())
            said = self.command("dashboard", "--options-file", file, status=2)
            self.assertIn(f"{file}: error", said)
            self.assertIn(message, said)

    def test_no_file_and_other_variables(self):
        self.assertEqual(_parse(["dashboard", "--options-file",
                                 str(self.folder / "none")]).commands, [])
        os.environ["OPTIONS"] = "--items cpu"
        self.assertEqual(self.parsed("export CITY='New York'").items, ["cpu"])
        self.assertEqual(os.environ["CITY"], "New York")
