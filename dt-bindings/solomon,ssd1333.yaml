# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/solomon,ssd1333.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Solomon SSD1333, SSD1351 and SSD1357 colour OLED controllers

maintainers:
  - Tinyoled maintainers <maintainers@users.noreply.tinyoled.example>

description:
  Passive-matrix colour OLED controllers on four-wire SPI or on I2C. The SSD1333
  has RAM for 176x176 pixels and the others for 128x128. The SSD1351 has no I2C,
  and its plain compatible belongs to another binding. A panel's compatible
  gives every default. With the controller's alone, the glass is taken to fill
  the RAM or to be centred on its columns, and the drive is that after a reset.

properties:
  compatible:
    oneOf:
      - items:
          - enum:
              - newhaven,nhd-1.69-160128b
              - newhaven,nhd-1.91-176176b
          - const: solomon,ssd1333
      - items:
          - enum:
              - adafruit,ada1431
              - adafruit,ada1673
              - newhaven,nhd-1.27-12896g
              - newhaven,nhd-1.5-128128g
              - waveshare,oled-1.5-rgb
          - const: solomon,ssd1351-oled
      - items:
          - enum:
              - newhaven,nhd-0.6-6464g
              - sparkfun,rgb-oled-64x64
              - waveshare,oled-0.96-rgb
          - const: solomon,ssd1357
      - enum:
          - solomon,ssd1333
          - solomon,ssd1351-oled
          - solomon,ssd1357

  reg:
    maxItems: 1

  dc-gpios:
    maxItems: 1
    description: The D/C# pin, high for data. Required on SPI.

  reset-gpios:
    maxItems: 1
    description: The RES# pin, active low.

  vdd-supply:
    description: The logic supply, 1.65 V to 3.5 V.

  vcc-supply:
    description: The panel supply, 12 V to 15 V depending on the glass.

  solomon,gpio0-high:
    type: boolean
    description:
      Drive the SSD1351's GPIO0 high (B5h), on a board whose converter it
      switches.

  spi-cpha: true
  spi-cpol: true

  rotation:
    enum: [0, 90, 180, 270]

  flip-horizontal:
    type: boolean
    description: Swap the left and the right of the picture.

  flip-vertical:
    type: boolean
    description: Swap the top and the bottom of the picture.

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
    default: native

  tiny-oled,idle-seconds:
    description:
      The panel switches off when its picture has not changed for so long. With
      0 it never does. The udev rules read this; the driver does not.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 86400
    default: 0

  width-mm:
    maximum: 255

  height-mm:
    maximum: 255

  default-brightness:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The step of brightness to start with. The default is the top one.

  solomon,width:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 176
    description: Columns of the glass, before any rotation.

  solomon,height:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 4
    maximum: 176
    description: Rows of the glass, which is the multiplex ratio (CAh).

  solomon,col-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 175
    description:
      The RAM column that the left edge of the glass shows. The whole width must
      fit in the RAM.

  solomon,com-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 175
    description: The display offset (A2h), which moves the picture up or down.

  solomon,bgr:
    type: boolean
    description: Red and blue are wired the other way round than the default.

  solomon,com-seq:
    type: boolean
    description: The rows are on consecutive COM pins, not split into odd and even.

  solomon,color-depth:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [8, 16, 18]
    default: 16
    description: Bits of a pixel on the bus, for 256, 65k or 262k colours.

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

  solomon,no-scroll:
    type: boolean
    description: The display start line (A1h) must stay at 0.

  solomon,dclk-div:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [1, 2, 4, 8, 16, 32, 64, 128, 256]
    description: What the oscillator's frequency is divided by (B3h).

  solomon,dclk-frq:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 15
    description: The oscillator's setting (B3h); higher is faster.

  solomon,prechargep1:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 15
    description: Phase 1, the reset period (B1h), in units of two clocks.

  solomon,prechargep2:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 15
    description: Phase 2, the first pre-charge (B1h), in units of two clocks.

  solomon,second-precharge:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 15
    description: The second pre-charge (B6h), in clocks.

  solomon,precharge-voltage:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 31
    description: The pre-charge level (BBh), from 0.10 to 0.51 of VCC.

  solomon,vcomh:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7
    description: The COM deselect level (BEh), from 0.72 to 0.86 of VCC.

  solomon,contrast:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 3
    maxItems: 3
    items:
      minimum: 4
      maximum: 255
    description: The currents of the colours A, B and C (C1h) at full brightness.

  solomon,lookup-table:
    $ref: /schemas/types.yaml#/definitions/uint8-array
    minItems: 63
    maxItems: 63
    items:
      maximum: 180
    description:
      The pulse widths of the grey levels 1 to 63 (B8h), in clocks. Each must be
      longer than the one before.

patternProperties:
  "^solomon,lookup-table-[ac]$":
    $ref: /schemas/types.yaml#/definitions/uint8-array
    minItems: 31
    maxItems: 31
    items:
      maximum: 180
    description:
      Pulse widths for the grey levels 1 to 31 of colour A (BCh) or C (BDh)
      alone. Each must be longer than the one before.

required:
  - compatible
  - reg

dependencies:
  spi-max-frequency: [dc-gpios]

allOf:
  - $ref: /schemas/display/panel/panel-common.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#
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
  - if:
      properties:
        compatible:
          contains:
            enum:
              - solomon,ssd1351-oled
              - solomon,ssd1357
    then:
      properties:
        solomon,width:
          maximum: 128
        solomon,height:
          maximum: 128
        solomon,col-offset:
          maximum: 127
        solomon,com-offset:
          maximum: 127

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        oled@0 {
            compatible = "newhaven,nhd-1.69-160128b", "solomon,ssd1333";
            reg = <0>;
            spi-max-frequency = <10000000>;
            dc-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
            vcc-supply = <&boost_14v>;
            rotation = <180>;
        };
    };

  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        oled@3c {
            compatible = "solomon,ssd1357";
            reg = <0x3c>;
            solomon,width = <96>;
            solomon,height = <64>;
            solomon,color-depth = <8>;
            solomon,contrast = <0x88 0x32 0x88>;
            flip-horizontal;
        };
    };
