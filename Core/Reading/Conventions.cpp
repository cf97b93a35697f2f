#include "Core/Reading/Conventions.h"

#include "Core/Reading/Text.h"

#include <algorithm>

namespace dlf
{

const std::vector<Keywords>& keywords()
{
  static const std::vector<Keywords> table = {
    // The sheet and normal directions that go with the fibres f0 of a heart are no stress.
    {Quantity::Unknown, {}, {}, {"s0", "n0"}},
    {Quantity::Direction, {"direction", "vector", "fiber", "fibre", "director", "wallshear"},
      {"dir", "vec", "axis"}, {"f0", "n"}},
    {Quantity::NoField,
      {"principal", "eigenv", "normals", "tcoord", "color", "colour", "quaternion"},
      {"prin", "rgb", "rgba", "vtk", "uv", "axes"}, {"normal", "Normal", "NORMAL"}},
    {Quantity::Strain, {"strain", "epsilon"}, {"e", "me", "eps", "epsi"}, {}},
    {Quantity::Strain, {}, engineeringStrains(), {}},
    // The first Piola-Kirchhoff stress is no more symmetric than a gradient.
    {Quantity::Gradient, {"pk1"}, {}, {}},
    // "stess" is PolyFEM's spelling.
    {Quantity::Stress, {"stress", "stess", "sigma"}, {"s", "sig", "sigm", "sief", "efge", "tau"},
      {}},
    {Quantity::Resultant,
      {"normal resultant", "bending resultant", "force resultant", "moment resultant",
        "membrane force", "bending moment", "section force", "section moment", "shell force",
        "shell moment", "plate force", "plate moment"},
      numberedResultants(), {}},
    {Quantity::Gradient, {"grad", "jacobian", "matrix"}, {}, {}},
    {Quantity::OtherTensor, {"tensor", "hessian"}, {}, {}},
    {Quantity::NoField, {"thick"}, {}, {"Points"}},
    {Quantity::Motion,
      {"velocity", "displ", "force", "accelerat", "reaction", "vorticity", "momentum", "coord",
        "rotation"},
      {"u", "ur", "rf", "disp", "vel", "depl", "vite", "acce", "reac", "deformation", "position"},
      {}},
    {Quantity::Angle, {"angle", "theta", "orientation", "azimuth"},
      {"azi", "azim", "strike", "bearing"}, {}},
  };
  return table;
}

const Keywords& azimuths()
{
  static const Keywords row = {Quantity::Angle, {"azimut", "sh max", "sh min", "s hmax", "s hmin"},
    {"az", "azi", "azim", "strike", "bearing", "heading", "trend", "shmax", "shmin"}, {}};
  return row;
}

const Keywords& shellResults()
{
  // Those of Code_Aster, and those of Abaqus.
  static const Keywords row = {Quantity::OtherTensor, {"sief_", "sigm_", "efge_", "epsi_"}, {},
    {"S", "S11", "S22", "S12", "E", "E11", "E22", "E12", "LE", "LE11", "LE22", "LE12", "PE", "PE11",
      "PE22", "PE12", "SF", "SF1", "SF2", "SF3", "SM", "SM1", "SM2", "SM3"}};
  return row;
}

bool isOwnArray(const std::string& name)
{
  static const Words names = {"GlobalTensor", "MajorDirection", "MinorDirection", "CurvatureTensor",
    "MaximumCurvatureDirection", "MinimumCurvatureDirection"};
  return std::find(names.begin(), names.end(), name) != names.end();
}

const Words& numberedResultants()
{
  static const Words words = {"sf", "sm"};
  return words;
}

const std::vector<Unit>& units()
{
  // In UTF-8, \302\265 is the micro sign, \316\274 a mu, \316\265 an epsilon and \302\262 a square.
  static const std::vector<Unit> table = {
    {{"", "1", "-", "m/m", "mm/mm", "in/in", "rad"}, Unit::Fraction, 1},
    {{"%", "percent", "pct"}, Unit::Fraction, 1e-2},
    {{"mm/m", "mrad", "millistrain", "\342\200\260"}, Unit::Fraction, 1e-3},
    {{"um/m", "\302\265m/m", "\316\274m/m", "microstrain", "ustrain", "\302\265strain",
       "\302\265\316\265", "\316\274\316\265", "ppm", "urad", "\302\265rad"},
      Unit::Fraction, 1e-6},
    {{"Pa", "N/m2", "N/m^2", "N/m\302\262"}, Unit::Pressure, 1},
    {{"kPa", "kN/m2", "kN/m^2", "kN/m\302\262"}, Unit::Pressure, 1e3},
    {{"MPa", "N/mm2", "N/mm^2", "N/mm\302\262"}, Unit::Pressure, 1e6},
    {{"GPa"}, Unit::Pressure, 1e9},
    {{"mPa"}, Unit::Pressure, 1e-3},
    {{"psi"}, Unit::Pressure, 6894.757293168},
    {{"ksi"}, Unit::Pressure, 6894757.293168},
    {{"N/m"}, Unit::ForcePerLength, 1},
    {{"kN/m", "N/mm"}, Unit::ForcePerLength, 1e3},
    {{"N", "Nm/m", "Nmm/mm"}, Unit::Force, 1},
    {{"kN", "kNm/m"}, Unit::Force, 1e3},
  };
  return table;
}

const Words& engineeringStrains()
{
  static const Words words = {"le", "ee", "pe", "ne", "epel", "epto", "eppl", "eptt"};
  return words;
}

const std::vector<Alphabet>& alphabets()
{
  static const std::vector<Alphabet> table = {
    {"xyz", Alphabet::Cartesian},
    {"rzt", Alphabet::Axisymmetric},
    {"enu", Alphabet::Geographic},
  };
  return table;
}

const std::vector<ShearName>& shearNames()
{
  static const std::vector<ShearName> table = {
    {"tau", "sigma", false},
    {"tau", "sig", false},
    {"tau", "s", false},
    {"t", "s", false},
    // pyNastran writes a sigma as o.
    {"t", "o", false},
    {"gamma", "epsilon", true},
    {"gamma", "eps", true},
    {"gamma", "strain", true},
    {"gamma", "e", true},
    {"gam", "eps", true},
    {"g", "e", true},
  };
  return table;
}

const std::vector<Custom>& customs()
{
  using Order = ComponentOrder;
  static const std::vector<Custom> table = {
    {"XX XY", {Order::Auto}, "a Q-tensor"},

    {"XX YY XY", {Order::Auto, Order::Vtk, Order::Voigt, Order::Abaqus}, ""},
    {"XX XY YY", {Order::UpperTriangle, Order::LowerTriangle}, ""},

    {"XX YY ZZ XY", {Order::Auto, Order::Vtk, Order::Voigt, Order::Abaqus}, ""},
    {"XX XY YX YY", {Order::UpperTriangle, Order::LowerTriangle}, ""},
    {"XX YY XY ZZ", {}, ""},

    {"XX XY XZ YY YZ", {Order::Auto, Order::UpperTriangle}, "a Q-tensor"},
    {"XX XY YY XZ YZ", {Order::LowerTriangle}, ""},

    {"XX YY ZZ XY YZ XZ", {Order::Auto, Order::Vtk}, ""},
    {"XX YY ZZ YZ XZ XY", {Order::Voigt}, ""},
    {"XX XY XZ YY YZ ZZ", {Order::UpperTriangle}, "XDMF, OpenFOAM or FSL"},
    {"XX YY ZZ XY XZ YZ", {Order::Abaqus}, "Abaqus, SfePy or the legacy Exodus reader"},
    {"XX XY YY XZ YZ ZZ", {Order::LowerTriangle}, "NIfTI, ANTs or DIPY"},
    {"XX YY XY _ _ _", {}, ""},
    {"XX XY YX YY _ _", {}, ""},

    {"XX XY XZ YX YY YZ ZX ZY ZZ", {Order::Auto, Order::Vtk}, ""},
    {"XX XY YX YY _ _ _ _ _", {}, "dolfinx"},
    {"XX YY ZZ XY YZ ZX YX ZY XZ", {}, "Exodus"},
    {"XX XY YZ YX YY XZ ZY ZX ZZ", {}, "OpenRadioss"},
  };
  return table;
}

const std::vector<Origin>& origins()
{
  static const std::vector<Origin> table = {
    {"the legacy Exodus reader", ComponentOrder::Abaqus, {"ExodusII", "ExodusFileSeries"},
      "ObjectId", "_", ""},
    {"the XDMF 3 reader", ComponentOrder::UpperTriangle, {"Xdmf3"}, "", "", ""},
    {"OpenRadioss", ComponentOrder::Auto, {}, "", "", "3DELEM_"},
  };
  return table;
}

const ElementWriter* elementWriterOf(const std::string& name)
{
  static const std::vector<ElementWriter> table = {
    {"OpenRadioss", {"2DELEM_"}, ComponentFrame::Radioss,
      " ('Element' suits only its triangles and rectangles)"},
    {"LS-DYNA", {"NormalResultant", "BendingResultant"}, ComponentFrame::Element,
      " (or to 'Radioss' for invariant node numbering), and mind that its reader may swap the "
      "names of the forces and the moments"},
  };
  const auto isStart = [&](std::string_view start) { return startsWith(name, start); };
  const auto found = std::find_if(table.begin(), table.end(),
    [&](const ElementWriter& each)
    { return std::any_of(each.nameStarts.begin(), each.nameStarts.end(), isStart); });
  return found != table.end() ? &*found : nullptr;
}

int Custom::width() const
{
  return 1 + static_cast<int>(std::count(places.begin(), places.end(), ' '));
}

const Custom* customOf(int width, ComponentOrder order)
{
  for (const Custom& custom : customs())
  {
    if (custom.width() == width &&
      std::find(custom.orders.begin(), custom.orders.end(), order) != custom.orders.end())
    {
      return &custom;
    }
  }
  return nullptr;
}

} // namespace dlf
