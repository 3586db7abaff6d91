/* SPDX-License-Identifier: GPL-2.0-only */
/* For early Linux 6.1, which has no such header. */
#ifndef TINY_OLED_COMPAT_KUNIT_VISIBILITY_H
#define TINY_OLED_COMPAT_KUNIT_VISIBILITY_H

#if IS_ENABLED(CONFIG_KUNIT)
#define EXPORT_SYMBOL_IF_KUNIT(symbol) EXPORT_SYMBOL_GPL(symbol)
#else
#define EXPORT_SYMBOL_IF_KUNIT(symbol)
#endif

#endif
