# A hollow vase with a drain hole, as vase.step.
set profile [file join [file dirname [info script]] .. data vase.csv]

ssrevolve vase -file $profile -family catmull-rom -thickness 2
puts "alpha 0: [ssinfo vase volume] mm3"
ssset vase -alpha 0.5
puts "alpha 0.5: [ssinfo vase volume] mm3"

pcylinder drill 6 10
ttranslate drill 0 0 -4
bcut pot vase drill
puts [checkshape pot]
ssexport pot vase.step -name "Flower pot" -color orange
