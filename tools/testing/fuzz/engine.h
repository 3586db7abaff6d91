/* SPDX-License-Identifier: GPL-2.0-only */
/* A coverage-guided fuzzer, for code built with gcc -fsanitize-coverage=trace-pc. */
#ifndef FUZZ_ENGINE_H
#define FUZZ_ENGINE_H

#include <stddef.h>

/* Supplied by the target: pieces worth splicing in, ended by NULL */
extern const char *const fuzz_words[];

/* Supplied by the target. @data is an allocation of @size bytes and a NUL. */
void fuzz_one(const char *data, size_t size);

#endif
