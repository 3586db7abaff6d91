/* SPDX-License-Identifier: GPL-2.0-only */
/* The serial frame of datasheet section 5.1.3. */
#ifndef US2066_SPI_FRAME_H
#define US2066_SPI_FRAME_H

#include <linux/bitrev.h>
#include <linux/types.h>

#include "us2066-bus.h"

#define US2066_FRAME_SIZE	3
#define US2066_FRAME_START	0xf8	/* five ones, then R/W = 0 */
#define US2066_FRAME_DATA	0x02

/*
 * A start byte, then each nibble with four zeroes after it, lowest bit first.
 * Many SPI hosts cannot send in that order, so this reverses the bits itself.
 */
static inline void us2066_spi_frame(u16 write, u8 frame[US2066_FRAME_SIZE])
{
	u8 bits = bitrev8((u8)write);

	frame[0] = US2066_FRAME_START | (write & US2066_DATA ? US2066_FRAME_DATA : 0);
	frame[1] = bits & 0xf0;
	frame[2] = bits << 4;
}

#endif
