# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/tiny-oled,ssd1333-extras.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: The user's choices for the SSD1333 and SSD1357

maintainers:
  - Tinyoled maintainers <maintainers@users.noreply.tinyoled.example>

description:
  These properties are the user's choices, and say nothing about the hardware.
  So they are for the out-of-tree driver alone, as is the SSD1351. That has RAM
  for 128x128 pixels and no I2C. Its compatible here is solomon,ssd1351-oled,
  since solomon,ssd1351 belongs to the kernel's own drivers.

select: false

properties:
  tiny-oled,desktop:
    type: boolean
    description:
      The panel is a monitor, which a desktop may use. The udev rules read
      this; the driver does not.

  tiny-oled,console:
    description:
      1 puts the kernel's console on the panel, and 0 keeps it off. Without
      this, the kernel's own choice stands. The udev rules read this; the driver
      does not.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 1]

  tiny-oled,gamma:
    description:
      With srgb, a picture's values give the light that they stand for in sRGB.
      With native, their top bits choose from the panel's own grey table.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [native, srgb]
    default: srgb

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

  solomon,fbdev-bpp:
    description: Bits in a pixel of the emulated framebuffer.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [16, 32]
    default: 16

  solomon,orbit:
    description:
      Against burn-in, the picture wanders by up to this many pixels each way.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 16
    default: 0

  solomon,gpio0-high:
    type: boolean
    description:
      Drive the SSD1351's GPIO0 high (B5h), on a board whose converter it
      switches.

allOf:
  - if:
      properties:
        compatible:
          contains:
            const: solomon,ssd1351-oled
    then:
      properties:
        solomon,height:
          minimum: 16
        solomon,color-depth:
          enum: [16, 18]
        solomon,prechargep1:
          minimum: 2
        solomon,prechargep2:
          minimum: 3
        solomon,lookup-table-a: false
        solomon,lookup-table-c: false
    else:
      properties:
        solomon,gpio0-high: false

additionalProperties: true
