# The washer of Lee and Oh (1994). docs/washer-model.md defines each key.
# Values marked "assumed" are not in the paper: measure your own.
format: 1
kind: washer
name: Top-loading washer with a liquid balancer

suspension_height: 0.59 m
spring_radius: 0.288 m
rod_angle: 6.2 deg
spring_stiffness: 2646 N/m
snubber_damping: 54 N*s/m
hinge_damping: 8 N*m*s # assumed

basket_mass: 28 kg
basket_height: 0 m
inertia_x: 1.874 kg*m2
inertia_y: 1.834 kg*m2

unbalance_mass: 0.2 kg
unbalance_radius: 0.24 m
unbalance_height: 0.1 m

liquid_mass: 1.4 kg
liquid_density: 1200 kg/m3
balancer_height: 0.51 m
ring_inner_radius: 0.225 m # assumed
ring_outer_radius: 0.255 m # assumed
ring_depth: 51.58 mm # assumed: the ring is half full

spin_speed: 670 rpm
spin_up_time: 9 s
