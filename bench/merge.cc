// Merges a sample with Pythia 8, and prints the weight and the jet scales of each event that is left, as one JSON object.
// Each argument is a file of settings, if it ends in .cmnd, or else one setting.
#include "Pythia8/Pythia.h"
#include "Pythia8Plugins/CombineMatchingInput.h"

using namespace Pythia8;

// In GeV: the kT at which the coloured partons go from 0 to 1 jet, and from 1 to 2.
vector<double> splittingScales(const Event& event) {
  Event partons;
  for (const Particle& particle : event)
    if (particle.isFinal() && particle.colType() != 0) partons.append(particle);
  SlowJet jets(1, 1.0, 0, 25, 1, 2, nullptr, false);
  jets.setup(partons);
  vector<double> scales;
  for (; jets.sizeAll() > jets.sizeJet(); jets.doStep()) scales.push_back(sqrt(jets.dNext()));
  sort(scales.rbegin(), scales.rend());
  scales.resize(2);
  return scales;
}

int main(int count, char* words[]) {
  Pythia pythia("", false);
  pythia.readString("Print:quiet = on");
  for (string word : vector<string>(words + 1, words + count)) {
    const bool isFile = word.size() > 5 && word.substr(word.size() - 5) == ".cmnd";
    if (!(isFile ? pythia.readFile(word) : pythia.readString(word))) return 1;
  }
  CombineMatchingInput matching;
  if (pythia.flag("JetMatching:merge")) matching.setHook(pythia);
  if (!pythia.init()) return 1;

  ostringstream events;
  for (string comma; pythia.next() || !pythia.info.atEndOfFile();) {
    const double weight = pythia.info.weight();
    if (weight == 0 || pythia.event.size() < 5) continue;
    const vector<double> scales = splittingScales(pythia.event);
    events << comma << "[" << weight << "," << scales[0] << "," << scales[1] << "]";
    comma = ",";
  }
  cout << "\n{\"events\":[" << events.str() << "]}" << endl;
}
