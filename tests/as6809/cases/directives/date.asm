        dts
        dtb
