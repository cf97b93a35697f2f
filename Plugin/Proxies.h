#pragma once

// Ways from one of ParaView's proxies to another, and to its data and its events.

#include <vtkCallbackCommand.h>
#include <vtkDataObject.h>
#include <vtkNew.h>
#include <vtkSMProxy.h>
#include <vtkSMProxyIterator.h>
#include <vtkSMProxyManager.h>
#include <vtkSmartPointer.h>

#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

class vtkPVDataInformation;
class vtkSMSourceProxy;
class vtkSMViewProxy;

namespace dlf::plugin
{

template <class Proxy>
std::vector<Proxy*> proxiesIn(vtkSMSessionProxyManager* manager, const char* group)
{
  std::vector<Proxy*> proxies;
  vtkNew<vtkSMProxyIterator> each;
  each->SetSessionProxyManager(manager);
  each->SetModeToOneGroup();
  for (each->Begin(group); !each->IsAtEnd(); each->Next())
  {
    if (auto* proxy = Proxy::SafeDownCast(each->GetProxy()))
    {
      proxies.push_back(proxy);
    }
  }
  return proxies;
}

/// Calls Action(proxy) at each such event, or Action(proxy, the event's data). Asking twice adds
/// nothing, since a proxy is registered again when it is renamed.
template <auto Action>
void observe(vtkSMProxy* proxy, unsigned long event)
{
  static const vtkNew<vtkCallbackCommand> command;
  command->SetCallback(
    [](vtkObject* caller, unsigned long /*event*/, void* /*client*/, [[maybe_unused]] void* data)
    {
      if constexpr (std::is_invocable_v<decltype(Action), vtkSMProxy*>)
      {
        Action(static_cast<vtkSMProxy*>(caller));
      }
      else
      {
        Action(static_cast<vtkSMProxy*>(caller), data);
      }
    });
  if (proxy->HasObserver(event, command) == 0)
  {
    proxy->AddObserver(event, command);
  }
}

/// Calls Action(proxy) whenever a proxy is registered in a group, such as "sources".
template <void (*Action)(vtkSMProxy*)>
void whenRegisteredIn(const char* group)
{
  vtkNew<vtkCallbackCommand> command;
  command->SetClientData(const_cast<char*>(group));
  command->SetCallback(
    [](vtkObject* /*caller*/, unsigned long /*event*/, void* wanted, void* data)
    {
      const auto& registered = *static_cast<vtkSMProxyManager::RegisteredProxyInformation*>(data);
      if (registered.Proxy && std::string_view(registered.GroupName) == static_cast<char*>(wanted))
      {
        Action(registered.Proxy);
      }
    });
  vtkSMProxyManager::GetProxyManager()->AddObserver(vtkCommand::RegisterEvent, command);
}

/// Calls the action once, at the next such event of the view that holds the representation. A new
/// one has no view yet, and UpdateEvent tells when it has got one.
void atViewEvent(vtkSMProxy* representation, unsigned long event, void (*action)(vtkSMProxy*));

/// The proxy that a property holds. Null if it holds none, or if there is no such property.
vtkSMProxy* linked(vtkSMProxy* proxy, const char* property);

/// The proxies that hold this one in a property, each once.
std::vector<vtkSMProxy*> consumersOf(vtkSMProxy* proxy);

std::vector<vtkSMViewProxy*> viewsOf(vtkSMProxy* representation);
std::vector<vtkSMProxy*> representationsIn(vtkSMProxy* view);

/// Empty if there is none. Saved states keep a proxy's annotations.
std::string annotationOf(vtkSMProxy* proxy, const char* key);

/// The output that a filter or a representation takes as its Input.
struct Upstream
{
  explicit Upstream(vtkSMProxy* consumer);

  bool operator==(const Upstream& other) const
  {
    return source == other.source && port == other.port;
  }
  /// Null without a source.
  vtkPVDataInformation* information() const;

  vtkSMSourceProxy* source = nullptr;
  unsigned int port = 0;
};

/// Brings a small output to the client: a data object for each rank.
std::vector<vtkSmartPointer<vtkDataObject>> fetchPieces(vtkSMProxy* source);

} // namespace dlf::plugin
