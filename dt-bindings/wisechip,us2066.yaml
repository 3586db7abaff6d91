# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/wisechip,us2066.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: WiseChip US2066 character OLED controller

maintainers:
  - Tinyoled maintainers <maintainers@users.noreply.tinyoled.example>

description:
  The US2066, also sold as the Solomon SSD1311, drives up to four rows of twenty
  characters, on I2C or on SPI without a D/C line. The serial clock is 50 kHz to
  1 MHz. A module's compatible implies its size, its wiring and how it is
  driven. The defaults stated here are those of the controller's compatible
  alone. Sunlike's and Wide.HK's modules have only I2C, and no reset pin.

properties:
  compatible:
    oneOf:
      - items:
          - enum:
              - display-visions,oledm204
              - eastrising,er-oledm1602-4
              - newhaven,nhd-0216aw
              - newhaven,nhd-0216cw
              - newhaven,nhd-0216mw
              - newhaven,nhd-0220cw
              - newhaven,nhd-0420cw
              - sunlike,so1602a
              - sunlike,so2002a
              - widehk,widehk-1602
              - widehk,widehk-2004
          - const: wisechip,us2066
      - const: wisechip,us2066

  reg:
    maxItems: 1

  reset-gpios:
    description: The RES# pin, active low.
    maxItems: 1

  vdd-supply:
    description: Logic supply (VDD and VDDIO).

  vcc-supply:
    description: Panel supply, where the module does not make its own.

  display-height-chars:
    description: Number of rows.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 4
    default: 2

  display-width-chars:
    description: Number of columns; at most 16 with the 6-dot font.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 20
    default: 16

  rotation:
    description: Degrees by which the text is turned.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 180]
    default: 0

  flip-horizontal:
    description: Mirror the text from left to right.
    type: boolean

  flip-vertical:
    description: Mirror the text from top to bottom.
    type: boolean

  default-brightness:
    description: Contrast (81h) at start. 0 leaves the display off.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 255
    default: 127

  wisechip,keep-direction:
    description:
      Leave the scan direction as the module's SHLC and SHLS straps set it.
      Excludes a rotation of 180 and both flips.
    type: boolean

  wisechip,col-offset:
    description:
      Character positions that the controller scans before the panel's first
      column. With the columns, at most 20 (16 with the 6-dot font). The default
      is 0, or all that the panel lacks if left and right are mirrored.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 19

  wisechip,scan-lines:
    description:
      The controller's line mode (the N and NW bits). At least the number of
      rows, which is also the default. With a rotation of 180, exactly that.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 4

  wisechip,seg-odd-even:
    description:
      SEG wiring (DAh, bit 4). 0 is sequential, 1 alternates odd and even.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 1]
    default: 1

  wisechip,seg-lrremap:
    description: The left and right SEG pins are swapped (DAh, bit 5).
    type: boolean

  wisechip,internal-regulator:
    description:
      The module runs at 5 V, and the controller makes its own VDD (71h).
      The compatibles of all makers but Newhaven imply it.
    type: boolean

  wisechip,external-vsl:
    description: The module supplies the segment low voltage (DCh, bit 7).
    type: boolean

  wisechip,pin-state:
    description:
      State of the controller's own GPIO pin (DCh). Some modules need it high to
      start their panel supply.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [hi-z, low, high]
    default: low

  wisechip,rom:
    description:
      Character ROM (72h). On a module whose ROM pins are not both high, name
      the one that the pins select.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [A, B, C]
    default: A

  wisechip,font-width:
    description: Dots in the width of a character cell.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [5, 6]
    default: 5

  wisechip,dclk-div:
    description: Divisor of the display clock (D5h).
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 16
    default: 1

  wisechip,dclk-frq:
    description: Oscillator setting (D5h). Higher is faster.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 15
    default: 7

  wisechip,prechargep1:
    description: Length of phase 1 (D9h), as the register takes it.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 15
    default: 8

  wisechip,prechargep2:
    description: Length of phase 2 (D9h), in display clocks.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 15
    default: 7

  wisechip,vcomh:
    description:
      COM deselect level (DBh). 0 to 4 give 0.65, 0.71, 0.77, 0.83 and 1 times
      VCC.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 4
    default: 2

required:
  - compatible
  - reg

allOf:
  - $ref: /schemas/spi/spi-peripheral-props.yaml#
#ifdef TINY_OLED_EXTRAS
  - $ref: tiny-oled,us2066-extras.yaml#
#endif
  - if:
      required:
        - wisechip,keep-direction
    then:
      properties:
        rotation:
          const: 0
        flip-horizontal: false
        flip-vertical: false

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        oled@0 {
            compatible = "newhaven,nhd-0216aw", "wisechip,us2066";
            reg = <0>;
            spi-max-frequency = <500000>;
            reset-gpios = <&gpio 23 GPIO_ACTIVE_LOW>;
        };
    };

  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        oled@3c {
            compatible = "wisechip,us2066";
            reg = <0x3c>;
            display-height-chars = <4>;
            display-width-chars = <20>;
            wisechip,pin-state = "high";
            wisechip,rom = "C";
        };
    };
