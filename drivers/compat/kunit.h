/* SPDX-License-Identifier: GPL-2.0-only */
/* KUnit macros that Linux 6.1 or 6.6 lacks. */
#ifndef TINY_OLED_COMPAT_KUNIT_H
#define TINY_OLED_COMPAT_KUNIT_H

#if IS_ENABLED(CONFIG_KUNIT) && LINUX_VERSION_CODE < KERNEL_VERSION(6, 12, 0)
#include <kunit/test.h>

#ifndef KUNIT_EXPECT_MEMEQ
#define KUNIT_EXPECT_MEMEQ(test, a, b, size) KUNIT_EXPECT_EQ(test, memcmp(a, b, size), 0)
#endif

#ifndef KUNIT_ASSERT_MEMEQ
#define KUNIT_ASSERT_MEMEQ(test, a, b, size) KUNIT_ASSERT_EQ(test, memcmp(a, b, size), 0)
#endif

#endif

/* The name of the namespace that EXPORT_SYMBOL_IF_KUNIT() uses is a string since 6.13. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0)
#include <linux/module.h>

#undef MODULE_IMPORT_NS
#define MODULE_IMPORT_NS(ns) MODULE_INFO(import_ns, ns)
#endif

#endif
