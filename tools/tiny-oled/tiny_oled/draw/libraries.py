# SPDX-License-Identifier: GPL-2.0-only
"""The C functions of Pango, and of the libraries that it brings with it.

Loading PyGObject would take longer than all the rest of "tiny-oled print".
"""
import ctypes
import sys
from typing import Any

from ..errors import Error

_FILE, _CURE = {
    "darwin": ("lib{}.{}.dylib", "Run 'brew install pango', and set "
               "DYLD_FALLBACK_LIBRARY_PATH to Homebrew's folder lib"),
    "win32": ("lib{}-{}.dll", "Install MSYS2's package "
              "mingw-w64-x86_64-pango, and put its folder bin in PATH"),
}.get(sys.platform, ("lib{}.so.{}", "Run 'sudo apt install "
                     "libpangocairo-1.0-0 fonts-dejavu-core', or install your "
                     "system's package of Pango"))
_TYPES: dict[str, Any] = {
    "p": ctypes.c_void_p, "i": ctypes.c_int, "d": ctypes.c_double,
    "s": ctypes.c_char_p, "-": None}


class Library:
    """Each function is given by the types of its result and its arguments.

    They are a pointer (p), an int (i), a double (d), a string (s), or none.
    """

    def __init__(self, name: str, version: int, prefix: str,
                 **functions: str) -> None:
        try:
            # Pango must not be called from two threads at once, and a PyDLL
            # keeps Python's lock during a call.
            self._library = ctypes.PyDLL(_FILE.format(name, version),
                                         winmode=0)
        except OSError:
            raise Error("text on a colour panel needs the library Pango. "
                        + _CURE) from None
        self._prefix, self._functions = prefix, functions

    def __getattr__(self, name: str) -> Any:
        function = self._library[self._prefix + name]
        function.restype, *function.argtypes = [
            _TYPES[each] for each in self._functions[name]]
        setattr(self, name, function)
        return function


pangocairo = Library(
    "pangocairo-1.0", 0, "pango_cairo_", font_map_new_for_font_type="pi",
    context_set_font_options="-pp", show_layout_line="-pp")
pango = Library(
    "pango-1.0", 0, "pango_", font_map_create_context="pp",
    font_map_list_families="-ppp", font_family_get_name="sp",
    font_description_from_string="ps", font_description_to_string="sp",
    font_description_get_family="sp", font_description_free="-p",
    font_description_set_absolute_size="-pd", layout_new="pp",
    layout_set_font_description="-pp", layout_set_text="-psi",
    layout_set_attributes="-pp", layout_set_width="-pi",
    layout_set_height="-pi", layout_set_wrap="-pi", layout_set_ellipsize="-pi",
    layout_get_line_count="ip",
    layout_get_line_readonly="ppi", layout_get_unknown_glyphs_count="ip",
    layout_line_get_pixel_extents="-ppp", layout_line_get_start_index="ip",
    layout_line_get_length="ip", layout_line_get_resolved_direction="ip",
    attr_list_new="p", attr_list_insert="-pp", attr_list_unref="-p",
    attr_foreground_new="piii", attr_background_new="piii",
    attr_weight_new="pi", attr_insert_hyphens_new="pi")
pango_fc = Library(
    "pangoft2-1.0", 0, "pango_fc_", font_description_from_pattern="ppi",
    font_map_config_changed="-p")
cairo = Library(
    "cairo", 2, "cairo_", font_options_create="p",
    font_options_set_antialias="-pi", font_options_set_hint_style="-pi",
    font_options_set_hint_metrics="-pi",
    image_surface_create_for_data="ppiiii", surface_destroy="-p", create="pp",
    destroy="-p", set_source_rgb="-pddd", paint="-p", move_to="-pdd")
fontconfig = Library(
    "fontconfig", 1, "Fc", FreeTypeQuery="psipp", PatternDestroy="-p",
    ConfigAppFontAddFile="ips")
gobject = Library("gobject-2.0", 0, "g_", object_unref="-p")
