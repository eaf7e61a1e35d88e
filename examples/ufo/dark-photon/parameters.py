from object_library import all_parameters, Parameter

ZERO = Parameter(name = 'ZERO', nature = 'internal', type = 'real', value = '0.0', texname = '0')

aEWM1 = Parameter(name = 'aEWM1', nature = 'external', type = 'real', value = 137.036,
                  texname = 'aEWM1', lhablock = 'SMINPUTS', lhacode = [ 1 ])

eps = Parameter(name = 'eps', nature = 'external', type = 'real', value = 0.01,
                texname = 'eps', lhablock = 'DARK', lhacode = [ 1 ])

gD = Parameter(name = 'gD', nature = 'external', type = 'real', value = 0.5,
               texname = 'gD', lhablock = 'DARK', lhacode = [ 2 ])

MM = Parameter(name = 'MM', nature = 'external', type = 'real', value = 0.10566,
               texname = 'MM', lhablock = 'MASS', lhacode = [ 13 ])

Mchi = Parameter(name = 'Mchi', nature = 'external', type = 'real', value = 1.,
                 texname = 'Mchi', lhablock = 'MASS', lhacode = [ 52 ])

MAp = Parameter(name = 'MAp', nature = 'external', type = 'real', value = 3.,
                texname = 'MAp', lhablock = 'MASS', lhacode = [ 55 ])

WAp = Parameter(name = 'WAp', nature = 'external', type = 'real', value = 0.018,
                texname = 'WAp', lhablock = 'DECAY', lhacode = [ 55 ])

ee = Parameter(name = 'ee', nature = 'internal', type = 'real',
               value = 'cmath.sqrt(4*cmath.pi/aEWM1)', texname = 'e')
