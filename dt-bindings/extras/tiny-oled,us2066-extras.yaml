# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/tiny-oled,us2066-extras.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: The user's choices for the US2066

maintainers:
  - Tinyoled maintainers <maintainers@users.noreply.tinyoled.example>

description:
  These properties are the user's choices, and say nothing about the hardware.
  So they are for the out-of-tree driver alone.

select: false

properties:
  wisechip,encoding:
    description:
      What the bytes of a text stand for at first. With "raw" they are codes of
      the character ROM, and with "hd44780" those of the HD44780's ROM A00.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [utf-8, raw, hd44780]
    default: utf-8

  wisechip,marquee:
    description:
      Cells a second at which a line that is wider than the glass scrolls at
      first. With 0 it does not.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 50
    default: 0

  tiny-oled,idle-seconds:
    description:
      The panel switches off when its picture has not changed for so long. With
      0 it never does. The udev rules read this; the driver does not.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 86400
    default: 0

  tiny-oled,resend-seconds:
    description:
      Against noise, all that the controller should hold is sent again in rounds
      of so many seconds. With 0 it is not.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 3600
    default: 10

  tiny-oled,no-greeting:
    type: boolean
    description:
      The module starts empty, and not with the kernel's version.

additionalProperties: true
