# The loader stands where BASIC would, and the monitor starts it through the word at $EFFE.
section code load C000
section vector load EFFE
entry start
