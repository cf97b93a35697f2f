/**
 * @class   vtkSMLineFieldArrayDomain
 * @brief   a list of arrays whose default is the one that the filters would take
 *
 * In XML it is <LineFieldArrayDomain>, with the required properties Input and FieldType.
 */

#ifndef vtkSMLineFieldArrayDomain_h
#define vtkSMLineFieldArrayDomain_h

#include <vtkSMArrayListDomain.h>

class vtkSMLineFieldArrayDomain : public vtkSMArrayListDomain
{
public:
  static vtkSMLineFieldArrayDomain* New();
  vtkTypeMacro(vtkSMLineFieldArrayDomain, vtkSMArrayListDomain);

  /**
   * Lets ParaView make this class by its name.
   */
  static void RegisterWithParaView();

  int SetDefaultValues(vtkSMProperty* property, bool useUncheckedValues) override;

  vtkSMLineFieldArrayDomain(const vtkSMLineFieldArrayDomain&) = delete;
  void operator=(const vtkSMLineFieldArrayDomain&) = delete;

protected:
  vtkSMLineFieldArrayDomain() = default;
  ~vtkSMLineFieldArrayDomain() override = default;
};

#endif
