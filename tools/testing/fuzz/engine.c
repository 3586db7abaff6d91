// SPDX-License-Identifier: GPL-2.0-only
/* Arguments: the seed and the number of inputs. Prints how many reached new code. */

#include <sanitizer/common_interface_defs.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "engine.h"

#define EDGES		16384
#define MAX_SIZE	256
#define MAX_KEPT	8192

static struct input {
	size_t size;
	char data[MAX_SIZE];
} kept[MAX_KEPT], input;

static uint8_t hits[EDGES], seen[EDGES];
static uintptr_t last;

/* Addresses count from this function's, so that a seed repeats under ASLR. */
void __sanitizer_cov_trace_pc(void)
{
	uintptr_t here = (uintptr_t)__builtin_return_address(0) -
			 (uintptr_t)__sanitizer_cov_trace_pc;
	uint8_t *count = &hits[(here ^ last) % EDGES];

	*count += *count < UINT8_MAX;
	last = here >> 1;
}

/* An edge is new again each time that its count doubles. */
static __attribute__((no_sanitize("address", "undefined"))) int reached_new_code(void)
{
	int fresh = 0;

	for (size_t i = 0; i < EDGES; i++) {
		uint8_t bit;

		if (!hits[i])
			continue;
		bit = 1 << (31 - __builtin_clz(hits[i]));
		fresh |= bit & ~seen[i];
		seen[i] |= bit;
		hits[i] = 0;
	}
	return fresh;
}

static void insert(size_t at, const char *bytes, size_t size)
{
	if (input.size + size > MAX_SIZE)
		return;
	memmove(input.data + at + size, input.data + at, input.size - at);
	memcpy(input.data + at, bytes, size);
	input.size += size;
}

static void mutate(const struct input *other, const char *word)
{
	size_t at = random() % (input.size + 1), rest = input.size - at;
	size_t cut = random() % (rest + 1);
	char byte = random();

	switch (random() % 5) {
	case 0:
		insert(at, &byte, 1);
		break;
	case 1:
		insert(at, word, strlen(word));
		break;
	case 2:
		insert(at, other->data, random() % (other->size + 1));
		break;
	case 3:
		memmove(input.data + at, input.data + at + cut, rest - cut);
		input.size -= cut;
		break;
	default:
		if (rest)
			input.data[at] ^= 1 << random() % 8;
	}
}

static void print_input(void)
{
	fputs("input:", stderr);
	for (size_t i = 0; i < input.size; i++)
		fprintf(stderr, " %02x", (uint8_t)input.data[i]);
	fputs("\n", stderr);
}

int main(int argc, char **argv)
{
	size_t count = 1, words = 0;

	if (argc != 3)
		return EXIT_FAILURE;

	__sanitizer_set_death_callback(print_input);
	srandom(strtoul(argv[1], NULL, 0));
	while (fuzz_words[words])
		words++;

	for (long rounds = atol(argv[2]); rounds > 0; rounds--) {
		char *copy;

		input = kept[random() % count];
		for (int n = 1 + random() % 4; n; n--)
			mutate(&kept[random() % count], fuzz_words[random() % words]);

		copy = calloc(1, input.size + 1);
		fuzz_one(memcpy(copy, input.data, input.size), input.size);
		free(copy);

		if (reached_new_code() && count < MAX_KEPT)
			kept[count++] = input;
	}
	printf("%zu\n", count - 1);
	return EXIT_SUCCESS;
}
