"""Search for quasi-twisted codes: those that a group of symmetries of the qubits keeps.

The search narrows its choice in four steps. A *shape* is a group, with the number of blocks of
qubits that it shifts. A *layout* is one action of the group on those blocks. A *plan* names the
*modules*, the pieces into which the group splits the checks. A *draw* gives one module its checks.

A word is *light* if it passes the checks and weighs less than the goal's distance. A *tail* is the
few qubits that Construction X adds, so that checks which do not commute come to do so.
"""

MODULE_CHECKS = 64
"""The most in one module, as a draw holds a syndrome in a machine word. A code may have more."""
