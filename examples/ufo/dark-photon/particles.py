# Electrons, muons and the photon, with a dark photon that mixes with it and couples to a dark fermion.
from object_library import all_particles, Particle
import parameters as Param

a = Particle(pdg_code = 22, name = 'a', antiname = 'a', spin = 3, color = 1,
             mass = Param.ZERO, width = Param.ZERO, texname = 'a', antitexname = 'a', charge = 0)

e__minus__ = Particle(pdg_code = 11, name = 'e-', antiname = 'e+', spin = 2, color = 1,
                      mass = Param.ZERO, width = Param.ZERO, texname = 'e-', antitexname = 'e+', charge = -1)
e__plus__ = e__minus__.anti()

mu__minus__ = Particle(pdg_code = 13, name = 'mu-', antiname = 'mu+', spin = 2, color = 1,
                       mass = Param.MM, width = Param.ZERO, texname = 'mu-', antitexname = 'mu+', charge = -1)
mu__plus__ = mu__minus__.anti()

ap = Particle(pdg_code = 55, name = 'ap', antiname = 'ap', spin = 3, color = 1,
              mass = Param.MAp, width = Param.WAp, texname = "A'", antitexname = "A'", charge = 0)

chi = Particle(pdg_code = 52, name = 'chi', antiname = 'chi~', spin = 2, color = 1,
               mass = Param.Mchi, width = Param.ZERO, texname = '\\chi', antitexname = '\\bar\\chi', charge = 0)
chi__tilde__ = chi.anti()
