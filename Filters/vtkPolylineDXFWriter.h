/**
 * @class   vtkPolylineDXFWriter
 * @brief   stores the lines of a data set as 3D polylines for CAD
 *
 * Writes DXF of release 12, which nearly every CAD program reads, with all the digits of the
 * points. Lines that share a value of the cell array LineId, and follow each other, become one
 * polyline. Cells that are no lines are left out. Under MPI, rank 0 writes the lines of all.
 *
 * Each value of the cell array LayerArray gets a layer; without that array, each named block does.
 * Family has the layers Major, Minor and Boundary. Names are cut down to the letters, digits and
 * signs that a layer may have, so none can act as a code.
 *
 * If there is an error, ErrorCode is set and no file is left half written.
 */

#ifndef vtkPolylineDXFWriter_h
#define vtkPolylineDXFWriter_h

#include "vtkLineFieldFiltersModule.h"

#include <vtkWriter.h>

class VTKLINEFIELDFILTERS_EXPORT vtkPolylineDXFWriter : public vtkWriter
{
public:
  static vtkPolylineDXFWriter* New();
  vtkTypeMacro(vtkPolylineDXFWriter, vtkWriter);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /**
   * The file to write.
   */
  vtkSetFilePathMacro(FileName);
  vtkGetFilePathMacro(FileName);
  ///@}

  ///@{
  /**
   * The cell array, of numbers or strings, that names the layers. The default is Family.
   */
  vtkSetStringMacro(LayerArray);
  vtkGetStringMacro(LayerArray);
  ///@}

  vtkTypeBool ProcessRequest(
    vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs) override;

  vtkPolylineDXFWriter(const vtkPolylineDXFWriter&) = delete;
  void operator=(const vtkPolylineDXFWriter&) = delete;

protected:
  vtkPolylineDXFWriter();
  ~vtkPolylineDXFWriter() override;

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int RequestData(
    vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs) override;
  /// RequestData does the work, on every rank.
  void WriteData() override {}

private:
  char* FileName = nullptr;
  char* LayerArray = nullptr;
};

#endif
