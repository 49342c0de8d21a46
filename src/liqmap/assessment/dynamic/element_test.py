"""Undrained cyclic simple shear of one PM4Sand element, and the hpo that gives a strength."""

import math

from liqmap.assessment.dynamic.soil_column import ATMOSPHERE_KPA, K0, Strength

# 5 % double-amplitude axial strain of a triaxial test, as single-amplitude shear strain
FAILURE_STRAIN = 0.0375
# Dense sand strains so slowly that only an hpo near 0, which liquefies it at once, would reach
# that strain in time. So it has also failed this many cycles after ru reached 0.9; liqmap's own.
CYCLES_AFTER_RU = 4
HPO_RANGE = (0.02, 200.0)
# In cycles; some 2 % of strength
TOLERANCE = 0.08
_MOST_TESTS = 9

# Every displacement is imposed, so nothing is iterated. The height is held: constant volume is
# undrained. The shear stress is steered by the length of each step, and the last cycle is counted
# by how far that stress had come.
_CYCLES_TO_FAIL = """
proc cycles_to_fail {dr g0 hpo stress ratio failure most after} {
  wipe
  model basic -ndm 2 -ndf 2
  node 1 0 0; node 2 1 0; node 3 1 1; node 4 0 1
  fix 1 1 1; fix 2 1 1; fix 3 1 0; fix 4 1 0
  nDMaterial PM4Sand 1 $dr $g0 $hpo 1.9 %(pa)r -1 0.8 0.5 0.5 0.1 -1 -1 250 -1 33 %(nu)r
  element SSPquad 1 1 2 3 4 1 PlaneStrain 1
  updateMaterialStage -material 1 -stage 0
  timeSeries Path 1 -time {0 1 1e9} -values {0 1 1}
  pattern Plain 1 1 "load 3 0 [expr {-$stress/2}]; load 4 0 [expr {-$stress/2}]"
  constraints Penalty 1e14 1e14; numberer Plain; system FullGeneral
  test NormDispIncr 1e-9 50; algorithm Newton; integrator LoadControl 0.05; analysis Static
  analyze 20
  updateMaterialStage -material 1 -stage 1
  setParameter -value 0 -ele 1 FirstCall 1
  setParameter -value 0.3 -ele 1 poissonRatio 1
  set sunk [nodeDisp 3 2]
  loadConst -time 0.0
  foreach n {3 4} {remove sp $n 1}
  timeSeries Constant 2; timeSeries Linear 3
  pattern Plain 2 2 "sp 3 2 $sunk; sp 4 2 $sunk"
  pattern Plain 3 3 {sp 3 1 1.0; sp 4 1 1.0}
  algorithm Linear
  set peak [expr {$ratio*$stress}]
  set way 1; set halves 0; set strain 0.0; set tau 0.0; set step 2e-6; set softened 1e9
  while {$halves < 2*$most} {
    integrator LoadControl [expr {$way*$step}]
    analyze 1
    set strain [expr {$strain + $way*$step}]
    set before $tau
    lassign [eleResponse 1 stress] sideways vertical tau
    set cycles [expr {($halves + 0.5*$way*$tau/$peak)/2}]
    if {-$vertical <= 0.1*$stress} {set softened [expr {min($softened, $cycles)}]}
    if {abs($strain) >= $failure || $cycles >= $softened + $after} {return $cycles}
    set left [expr {$peak - $way*$tau}]
    if {$left <= 0.002*$peak} {
      set way [expr {-$way}]; incr halves; set step 1e-5
    } else {
      set slope [expr {max(abs($tau - $before)/$step, 1e-6)}]
      set step [expr {max(1e-7, min(2*$step, 2e-4, min($left, 0.08*$peak)/$slope))}]
    }
  }
  return $most
}
""" % {"pa": ATMOSPHERE_KPA, "nu": K0 / (1 + K0)}  # noqa: UP031 - Tcl is full of braces

# A secant on log hpo against log cycles, kept inside what is known to bracket the answer
_CALIBRATE = """
proc calibrate {dr g0 stress ratio cycles failure after low high tolerance tests} {
  set low [expr {log($low)}]; set high [expr {log($high)}]
  set x [expr {log(0.55)}]; set slope 0.8; set best {0 0 1e9}; set below 0; set above 0
  for {set i 0} {$i < $tests} {incr i} {
    set hpo [expr {exp($x)}]
    set n [cycles_to_fail $dr $g0 $hpo $stress $ratio $failure [expr {2*$cycles}] $after]
    set y [expr {log(max($n, 0.1)/$cycles)}]
    if {abs($y) <= [lindex $best 2]} {set best [list $hpo $n [expr {abs($y)}]]}
    if {abs($y) <= $tolerance} break
    if {$y < 0} {set low $x; set below 1} else {set high $x; set above 1}
    if {$high - $low < 1e-3} break
    if {$i && $n < 2*$cycles} {set slope [expr {max(0.1, ($y - $y0)/($x - $x0))}]}
    set x0 $x; set y0 $y
    set x [expr {max($low, min($high, $x - max(-2.5, min(2.5, $y/$slope))))}]
    if {($below && $x <= $low) || ($above && $x >= $high)} {set x [expr {($low + $high)/2}]}
  }
  return [lrange $best 0 1]
}
"""


def calibration_script(strengths: list[Strength]) -> str:
    """Tcl that answers with a line for each strength: hpo, and the cycles that it gave."""
    limits = (FAILURE_STRAIN, CYCLES_AFTER_RU, *HPO_RANGE, TOLERANCE, _MOST_TESTS)
    calls = [f"calibrate {_words((*strength, *limits))}" for strength in strengths]
    return _CYCLES_TO_FAIL + _CALIBRATE + _answering(calls)


def is_matched(strength: Strength, cycles: float) -> bool:
    """Within 25 % in cycles, which is some 5 % in strength."""
    return abs(math.log(max(cycles, 0.1) / strength.cycles)) <= math.log(1.25)


def _words(values: tuple[float, ...]) -> str:
    return " ".join(repr(float(value)) for value in values)


def _answering(calls: list[str]) -> str:
    lines = [f"lappend answers [{call}]" for call in calls]
    lines += ["set file [open answer.txt w]", 'puts $file [join $answers "\\n"]', "close $file"]
    return "\n".join(lines) + "\n"
