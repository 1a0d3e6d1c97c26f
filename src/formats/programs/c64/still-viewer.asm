; Shows a bitmap or a screen of characters. The blocks do all the work.

!source "loader.asm"

show    jsr check_space
        jmp show

blocks
