; The font. It is drawn in font.txt, from which the build makes font.inc.

        export  font

        section font

font
        include "font.inc"

        endsection
