// The code that every UFO model carries, for Python 2 and 3. Programs import the model, and read these lists.

export const OBJECT_LIBRARY = `import cmath

all_particles, all_parameters, all_vertices, all_couplings, all_lorentz = [], [], [], [], []
all_orders, all_functions, all_form_factors, all_propagators = [], [], [], []


class UFOError(Exception):
    pass


class UFOBaseClass(object):
    require_args = []
    defaults = {}

    def __init__(self, *args, **options):
        self.__dict__.update(self.defaults)
        self.__dict__.update(zip(self.require_args, args))
        self.__dict__.update(options)
        self.register()

    def get(self, name):
        return getattr(self, name)

    def set(self, name, value):
        setattr(self, name, value)

    def get_all(self):
        return self.__dict__

    def __str__(self):
        return self.name

    __repr__ = __str__


class Particle(UFOBaseClass):
    require_args = ['pdg_code', 'name', 'antiname', 'spin', 'color', 'mass', 'width', 'texname', 'antitexname', 'charge']
    defaults = {'propagating': True, 'goldstoneboson': False, 'GhostNumber': 0}

    def register(self):
        self.selfconjugate = self.name == self.antiname
        if self.spin == 1:
            self.line = 'dashed'
        elif self.spin == 2:
            self.line = 'swavy' if self.selfconjugate else 'straight'
        elif self.spin == 3:
            self.line = 'wavy' if self.color == 1 else 'curly'
        else:
            self.line = 'double'
        all_particles.append(self)

    def anti(self):
        return Particle(**dict(self.__dict__, pdg_code=-self.pdg_code, charge=-self.charge,
                               color=self.color if self.color in (1, 8) else -self.color,
                               name=self.antiname, antiname=self.name,
                               texname=self.antitexname, antitexname=self.texname))


class Function(UFOBaseClass):
    require_args = ['name', 'arguments', 'expression']

    def register(self):
        self.expr = self.expression
        all_functions.append(self)

    def __call__(self, *values):
        return eval(self.expr, {'cmath': cmath}, dict(zip(self.arguments, values)))
${[
  ['Parameter', 'parameters', "'name', 'nature', 'type', 'value', 'texname'", "'lhablock': None, 'lhacode': None"],
  ['Vertex', 'vertices', "'name', 'particles', 'color', 'lorentz', 'couplings'"],
  ['Coupling', 'couplings', "'name', 'value', 'order'"],
  ['Lorentz', 'lorentz', "'name', 'spins', 'structure'"],
  ['CouplingOrder', 'orders', "'name', 'expansion_order', 'hierarchy'", "'perturbative_expansion': 0"],
  ['FormFactor', 'form_factors', "'name', 'type', 'value'"],
  ['Propagator', 'propagators', "'name', 'numerator', 'denominator'"],
]
  .map(
    ([name, all, args, defaults = '']) => `

class ${name}(UFOBaseClass):
    require_args = [${args}]
    defaults = {${defaults}}

    def register(self):
        all_${all}.append(self)
`,
  )
  .join('')}`;

export const FUNCTION_LIBRARY = `from object_library import all_functions, Function

complexconjugate = Function(name = 'complexconjugate', arguments = ('z',), expression = 'z.conjugate()')
re = Function(name = 're', arguments = ('z',), expression = 'z.real')
im = Function(name = 'im', arguments = ('z',), expression = 'z.imag')
theta_function = Function(name = 'theta_function', arguments = ('x', 'y', 'z'), expression = 'y if x else z')
`;

export const INIT = `import object_library
import function_library
import parameters
import propagators
import particles
import form_factors
import lorentz
import coupling_orders
import couplings
import vertices

all_functions = function_library.all_functions
all_parameters = parameters.all_parameters
all_propagators = propagators.all_propagators
all_particles = particles.all_particles
all_form_factors = form_factors.all_form_factors
all_lorentz = lorentz.all_lorentz
all_orders = coupling_orders.all_orders
all_couplings = couplings.all_couplings
all_vertices = vertices.all_vertices

# Unitary gauge alone.
gauge = [0]

__author__ = 'grace-susy'
__version__ = '1'
`;
