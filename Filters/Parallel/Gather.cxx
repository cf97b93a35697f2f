#include "Filters/Parallel/Gather.h"

#include "Filters/Parallel/Transport.h"

#include <vtkAppendFilter.h>
#include <vtkCompositeDataIterator.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkNew.h>
#include <vtkUnstructuredGrid.h>

namespace dlf::filters
{
namespace
{

/// Per rank.
std::vector<std::int64_t> blockCounts(Team& team, vtkDataObject* input)
{
  return team.counts(count(dataSetsOf(input)));
}

bool hasOneHolder(const std::vector<std::int64_t>& blocks)
{
  return std::count_if(blocks.begin(), blocks.end(), [](auto size) { return size > 0; }) <= 1;
}

InputError cannotTellCracks(const std::string& cure)
{
  return InputError(
    "With MergePoints off, the seams between ranks cannot be told from cracks. Turn "
    "it on, " +
    cure + "or run on one rank.");
}

vtkSmartPointer<vtkDataObject> joinByGlobalIds(const DataSets& dataSets)
{
  vtkNew<vtkAppendFilter> append;
  append->MergePointsOn();
  for (vtkDataSet* data : dataSets)
  {
    if (vtkIdTypeArray::SafeDownCast(data->GetPointData()->GetGlobalIds()) == nullptr)
    {
      throw cannotTellCracks("give the points global ids, ");
    }
    append->AddInputData(data);
  }
  append->Update();
  return append->GetOutput();
}

vtkSmartPointer<vtkInformationVector> withData(vtkInformationVector* model, vtkDataObject* data)
{
  auto vector = vtkSmartPointer<vtkInformationVector>::New();
  for (int i = 0; i < model->GetNumberOfInformationObjects(); ++i)
  {
    vtkNew<vtkInformation> info;
    info->Set(vtkDataObject::DATA_OBJECT(), i == 0 ? data : vtkDataObject::GetData(model, i));
    vector->Append(info);
  }
  return vector;
}

/// Makes the output the input, with `blocks` in place of dataSetsOf(input).
void replaceBlocks(vtkDataObject* input, const DataSets& blocks, vtkDataObject* output)
{
  auto* composite = vtkCompositeDataSet::SafeDownCast(output);
  if (composite == nullptr)
  {
    output->ShallowCopy(blocks.empty() ? input : blocks[0].Get());
    return;
  }
  composite->CopyStructure(static_cast<vtkCompositeDataSet*>(input));
  const auto leaf = vtk::TakeSmartPointer(static_cast<vtkCompositeDataSet*>(input)->NewIterator());
  auto block = blocks.begin();
  for (leaf->InitTraversal(); leaf->IsDoneWithTraversal() == 0; leaf->GoToNextItem())
  {
    vtkDataObject* data = leaf->GetCurrentDataObject();
    composite->SetDataSet(leaf, dataSetsOf(data).empty() ? data : (block++)->Get());
  }
}

} // namespace

bool isOnOneRank(Team& team, vtkDataObject* input)
{
  return hasOneHolder(blockCounts(team, input));
}

void Gatherer::gather(Team& team, int root, vtkDataObject* input, bool mergePoints, Port& port)
{
  const Versions versions = versionsOf(input);
  if (!team.any(versions != port.versions || mergePoints != port.mergePoints || root != port.root))
  {
    return;
  }
  port = {};
  std::vector<std::int64_t> blocks = blockCounts(team, input);
  const Team::Bytes none;
  const Team::Bytes packed = team.rank() == root ? none : packDataSets(dataSetsOf(input));
  std::vector<Team::Bytes> messages =
    team.send([&](int to) -> const Team::Bytes& { return to == root ? packed : none; });
  vtkSmartPointer<vtkDataObject> whole;
  if (team.rank() == root && hasOneHolder(blocks) && blocks[root] > 0)
  {
    whole = input;
  }
  else if (team.rank() == root && input != nullptr)
  {
    DataSets all;
    for (int rank = 0; rank < team.size(); ++rank)
    {
      const DataSets piece =
        rank == root ? dataSetsOf(input) : unpackDataSets(std::move(messages[rank]));
      all.insert(all.end(), piece.begin(), piece.end());
    }
    vtkNew<vtkMultiBlockDataSet> joined;
    for (vtkDataSet* data : all)
    {
      joined->SetBlock(joined->GetNumberOfBlocks(), data);
    }
    whole = joined;
    if (!mergePoints && !all.empty())
    {
      whole = joinByGlobalIds(all);
    }
  }
  port = {versions, mergePoints, root, whole, std::move(blocks)};
}

void Gatherer::run(Team& team, vtkInformationVector** inputs, vtkInformationVector* outputs,
  const Options& options, const Body& body)
{
  vtkDataObject* input = vtkDataObject::GetData(inputs[0]);
  const std::vector<std::int64_t> blocks = blockCounts(team, input);
  const bool spread = !hasOneHolder(blocks);
  const auto root =
    static_cast<int>(spread ? 0 : std::max_element(blocks.begin(), blocks.end()) - blocks.begin());
  const bool scatter = options.passesInput && spread;
  if (scatter && !options.mergePoints)
  {
    throw cannotTellCracks("");
  }

  ports_.resize(options.inputPorts);
  std::vector<vtkSmartPointer<vtkInformationVector>> held;
  std::vector<vtkInformationVector*> wholes;
  for (int p = 0; p < options.inputPorts; ++p)
  {
    gather(team, root, vtkDataObject::GetData(inputs[p]), options.mergePoints || p > 0, ports_[p]);
    held.push_back(withData(inputs[p], ports_[p].whole));
    wholes.push_back(held.back());
  }
  vtkNew<vtkMultiBlockDataSet> result;
  if (team.rank() == root)
  {
    body(wholes.data(), scatter ? withData(outputs, result).Get() : outputs);
  }
  if (!scatter)
  {
    return;
  }

  const DataSets results = dataSetsOf(result);
  std::vector<Team::Bytes> packed(team.size());
  auto first = results.begin();
  for (int rank = 0; team.rank() == root && rank < team.size(); first += blocks[rank++])
  {
    packed[rank] = packDataSets({first, first + blocks[rank]});
  }
  std::vector<Team::Bytes> messages =
    team.send([&](int to) -> const Team::Bytes& { return packed[to]; });
  replaceBlocks(input, unpackDataSets(std::move(messages[root])), vtkDataObject::GetData(outputs));
}

} // namespace dlf::filters
