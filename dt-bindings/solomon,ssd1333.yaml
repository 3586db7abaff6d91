# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/solomon,ssd1333.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Solomon SSD1333 and SSD1357 colour OLED controllers

maintainers:
  - Tinyoled maintainers <maintainers@users.noreply.tinyoled.example>

description:
  Passive-matrix colour OLED controllers on four-wire SPI or on I2C. The SSD1333
  has RAM for 176x176 pixels, and the SSD1357 for 128x128. A panel's compatible
  implies its size, its wiring and how it is driven. With the controller's
  compatible alone, the panel fills the RAM or is centred on its columns, and the
  drive settings are the controller's reset values.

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
              - newhaven,nhd-0.6-6464g
              - sparkfun,rgb-oled-64x64
              - waveshare,oled-0.96-rgb
          - const: solomon,ssd1357
#ifdef TINY_OLED_EXTRAS
      - items:
          - enum:
              - adafruit,ada1431
              - adafruit,ada1673
              - newhaven,nhd-1.27-12896g
              - newhaven,nhd-1.5-128128g
              - waveshare,oled-1.5-rgb
          - const: solomon,ssd1351-oled
#endif
      - enum:
          - solomon,ssd1333
          - solomon,ssd1357
#ifdef TINY_OLED_EXTRAS
          - solomon,ssd1351-oled
#endif

  dc-gpios:
    description: The D/C# pin, high for data. Required on SPI.

  reset-gpios:
    description: The RES# pin, active low.

  vdd-supply:
    description: The logic supply, 1.65 V to 3.5 V.

  vcc-supply:
    description: The panel supply, 12 V to 15 V depending on the panel.

  # These come with panel-common.yaml, but are for panels with a video input.
  backlight: false
  enable-gpios: false
  panel-timing: false
  port: false
  power-supply: false

  spi-cpha: true
  spi-cpol: true

  rotation:
    description: Degrees by which the picture is turned counter-clockwise.
    enum: [0, 90, 180, 270]

  flip-horizontal:
    type: boolean
    description: Swap the left and the right of the picture.

  flip-vertical:
    type: boolean
    description: Swap the top and the bottom of the picture.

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
    description: Columns of the panel, before any rotation.

  solomon,height:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 4
    maximum: 176
    description: Rows of the panel, which is the multiplex ratio (CAh).

  solomon,col-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 175
    description:
      The RAM column that the left edge of the panel shows. The whole width must
      fit in the RAM.

  solomon,com-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 175
    description:
      The display offset (A2h), which moves the picture up or down. With the
      compatible solomon,ssd1333 alone, the default is 176 less the height.

  solomon,bgr:
    type: boolean
    description:
      Red and blue are wired the other way round than the compatible implies.

  solomon,com-seq:
    type: boolean
    description: The rows are on consecutive COM pins, not split into odd and even.

  solomon,no-scroll:
    type: boolean
    description:
      The panel's rows are wired so that the picture is right only while the
      display start line (A1h) is 0.

  solomon,color-depth:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [8, 16, 18]
    default: 16
    description: Bits of a pixel on the bus, for 256, 65k or 262k colours.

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
  - $ref: solomon,ssd-common.yaml#
#ifdef TINY_OLED_EXTRAS
  - $ref: tiny-oled,ssd1333-extras.yaml#
#endif
  - if:
      properties:
        compatible:
          contains:
            enum:
#ifdef TINY_OLED_EXTRAS
              - solomon,ssd1351-oled
#endif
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
            solomon,contrast = <0x88 0x32 0x88>;
            flip-horizontal;
        };
    };
