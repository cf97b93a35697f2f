#pragma once

#include <string>
#include <vector>

class vtkPVArrayInformation;
class vtkPVXMLElement;
class vtkSMProxy;
class vtkSMRepresentationProxy;

namespace dlf::plugin
{

/// Colours a new representation as its hint says, and makes those of its maps that do not exist.
void colorBy(vtkSMProxy* representation, vtkPVXMLElement* hint);

/// ParaView shares one map among all arrays of a name. That suits categories, and the eigenvalues
/// of one field. Those of another field need another range.
bool needsSeparateMaps(vtkSMProxy* representation, vtkPVXMLElement* hint);

/// Whether the map was made from Styles.xml.
bool isStyled(vtkSMProxy* map);

/// A representation, and the array that it is coloured by.
struct Colored
{
  vtkSMRepresentationProxy* representation;
  std::string array;
  int association;
  vtkPVArrayInformation* information;
  bool isVisible;
};

/// The representations that a map colours, visible or not.
std::vector<Colored> usersOf(vtkSMProxy* map);

/// The names of the arrays from which the shown data was made, or none.
std::vector<std::string> fieldArraysOf(vtkSMProxy* representation);

} // namespace dlf::plugin
