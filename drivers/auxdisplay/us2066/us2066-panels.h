/* SPDX-License-Identifier: GPL-2.0-only */
/* The known modules. */
#ifndef US2066_PANELS_H
#define US2066_PANELS_H

#include "us2066-config.h"

enum us2066_panel_id {
	US2066_NHD_0216AW,
	US2066_NHD_0216MW,
	US2066_NHD_0216CW,
	US2066_NHD_0220CW,
	US2066_NHD_0420CW,
	US2066_OLEDM204,
	US2066_SO1602A,
	US2066_SO2002A,
	US2066_WIDEHK_1602,
	US2066_WIDEHK_2004,
	US2066_ER_OLEDM1602_4,
	US2066_GENERIC,
};

extern const struct us2066_config us2066_panels[];

#endif
