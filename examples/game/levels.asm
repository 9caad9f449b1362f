; The levels. Add your own here.
;
; A level is the row of its top bricks, its rows of 13 letters, and a zero. No brick may lie below
; row 12, where the aliens fly. The letters are the colours' initials (see `tiles` in art.asm);
; "s" is silver, which takes two hits.

                export  levels

                section data

levels          fdb     rainbow,heart,pyramid,cassette,chequers,name,0

rainbow         fcb     3
                fcc     "....rrrrr...."
                fcc     "..rrooooorr.."
                fcc     ".rooyyyyyoor."
                fcc     "royygggggyyor"
                fcc     "oyggcccccggyo"
                fcc     "ygccb...bccgy"
                fcc     "gcb.......bcg"
                fcb     0

heart           fcb     2
                fcc     "..mmm...mmm.."
                fcc     ".mrrrm.mrrrm."
                fcc     ".mrsrrmrrrrm."
                fcc     ".mrrrrrrrrrm."
                fcc     "..mrrrrrrrm.."
                fcc     "...mrrrrrm..."
                fcc     "....mrrrm...."
                fcc     ".....mrm....."
                fcc     "......m......"
                fcb     0

pyramid         fcb     3
                fcc     "......s......"
                fcc     ".....yyy....."
                fcc     "....ooooo...."
                fcc     "...rrrsrrr..."
                fcc     "..mmmmmmmmm.."
                fcc     ".bbbbsssbbbb."
                fcc     "ccccc...ccccc"
                fcb     0

cassette        fcb     3
                fcc     ".bbbbbbbbbbb."
                fcc     ".byyyyyyyyyb."
                fcc     ".bo.s...s.ob."
                fcc     ".brrrrrrrrrb."
                fcc     ".bbbbbbbbbbb."
                fcc     ".bb.ccccc.bb."
                fcb     0

chequers        fcb     2
                fcc     "r.o.y.g.c.b.m"
                fcc     ".r.o.y.g.c.b."
                fcc     "s.r.o.y.g.c.s"
                fcc     "............."
                fcc     "s.c.g.y.o.r.s"
                fcc     ".b.c.g.y.o.r."
                fcc     "m.b.c.g.y.o.r"
                fcc     "............."
                fcc     ".s.s.s.s.s.s."
                fcb     0

name            fcb     3
                fcc     "r...r.ggg.ccc"
                fcc     "rr.rr.g.g.c.."
                fcc     "r.r.r.g.g.ccc"
                fcc     "r...r.g.g...c"
                fcc     "r...r.ggg.ccc"
                fcc     "............."
                fcc     "sssss.sss.sss"
                fcb     0
