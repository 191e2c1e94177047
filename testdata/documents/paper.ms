.\" ms, with eqn, tbl and footnotes.
.EQ
delim $$
.EN
.TL
Roots of the Café's Quadratic
.AU
Zoë Ångström
.AB
We find the first sufficient condition \[em] \*Qofficially\*U \[en] for \[Po]5 or \[Eu]6.
.AE
.NH
The formula
.PP
If $a x sup 2 + b x + c = 0$ and $a != 0$, then\**
.FS
The proof is left to the na\[:i]ve reader; see \[sc]2 and \[dg].
.FE
.EQ
x = {- b +- sqrt {b sup 2 - 4 a c}} over {2 a}
.EN
.EQ
sum from {i = 1} to n i times k ~=~ int from 0 to inf left ( p over q right ) dq ~<=~ x bar - y hat + z dot
.EN
.LP
Signs: \- \[mi] \[+-] \[t+-] \[mu] \[tmu] \[di] \[tdi] \[no] \[tno] \[pl] \[eq] \[de] \[12] \[co] \[rg] \[tm] \[ss] \[ae] \[/o].
.IP \[bu] 2n
.B "Bold affluence" ,
.I "italic fluff" ,
and
.BI "both \[Fo]together\[Fc]" .
.TS
center box;
cb | cb
l | n .
Débit	Amount
_
Coffee	\-12.50
Crème brûlée	3.25
.TE
.LP
.ll 4.5n
.na
difficulties
