// Showers an event file with Pythia 8, and writes HepMC3 for Rivet: shower SETTINGS.cmnd OUT.hepmc
#include <Pythia8/Pythia.h>
#include <Pythia8Plugins/CombineMatchingInput.h>
#include <Pythia8Plugins/HepMC3.h>

int main(int count, char** words) {
  if (count != 3) return std::cerr << "Usage: shower SETTINGS.cmnd OUT.hepmc\n", 2;
  Pythia8::Pythia pythia;
  if (!pythia.readFile(words[1])) return 1;
  Pythia8::CombineMatchingInput matching;
  if (pythia.flag("JetMatching:merge")) matching.setHook(pythia);
  if (!pythia.init()) return 1;

  Pythia8::Pythia8ToHepMC out(words[2]);
  while (true) {
    if (pythia.next()) out.writeNextEvent(pythia);
    else if (pythia.info.atEndOfFile()) break;
  }
  pythia.stat();
}
