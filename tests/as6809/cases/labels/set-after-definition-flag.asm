* flags: -DLevel=2
        fcb     Level
Level   set     3
        fcb     Level
