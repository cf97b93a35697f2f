/**
 * @class   vtkTensorFieldExample
 * @brief   source of triangulated surfaces with analytic tensor fields of known topology
 *
 * The output has the point array Tensor (XX YY ZZ XY YZ XZ), which is its active tensors. The
 * examples, with z = x + iy and q = (Txx - Tyy)/2 + i Txy, are:
 *
 * - REFERENCE: q = exp(0.7i) (z - w1)(z - w2) conj(z - t1) conj(z - t2) on [-1, 1]^2, with wedges
 *   at (-0.45, 0.31) and (0.52, -0.18), and trisectors at (0.13, 0.47) and (-0.21, -0.39).
 * - KIRSCH_PLATE: the stress round a hole of radius 1 in an infinite plate, on [-5, 5]^2. The
 *   default Tension gives two trisectors at (+-2.074, 0).
 * - ELLIPSOID: the exact curvature of an ellipsoid, with a wedge at each of its four umbilics.
 * - TORUS: the exact curvature of a torus of radii 1 and 0.4, which has no degenerate point.
 * - WAVES: q = sin(16x + 0.3) + i sin(15y + 0.7) on [-1, 1]^2, with 90 degenerate points.
 *
 * Under MPI each rank makes its own piece, and the pieces add up to the serial output.
 */

#ifndef vtkTensorFieldExample_h
#define vtkTensorFieldExample_h

#include "vtkLineFieldOptionsAlgorithm.h"

class VTKLINEFIELDFILTERS_EXPORT vtkTensorFieldExample : public vtkLineFieldOptionsAlgorithm
{
public:
  static vtkTensorFieldExample* New();
  vtkTypeMacro(vtkTensorFieldExample, vtkLineFieldOptionsAlgorithm);

  enum Examples
  {
    REFERENCE = 0,
    KIRSCH_PLATE,
    ELLIPSOID,
    TORUS,
    WAVES
  };

  ///@{
  /**
   * One of Examples; REFERENCE by default.
   */
  vtkLineFieldClampedOptionMacro(Example, int);
  ///@}

  ///@{
  /**
   * The points per side of a square; 101 by default. The other shapes get about as many triangles
   * as that square, 2 (Resolution - 1)^2.
   */
  vtkLineFieldClampedOptionMacro(Resolution, int);
  ///@}

  ///@{
  /**
   * The standard deviation of Gaussian noise on both parts of q, in the tensor's units; 0 by
   * default.
   */
  vtkLineFieldClampedOptionMacro(Noise, double);
  ///@}

  ///@{
  /**
   * Gives a square random diagonals, and moves its inner points by up to 0.24 cells. Off by
   * default.
   */
  vtkLineFieldSwitchMacro(Jitter);
  ///@}

  ///@{
  /**
   * Chooses the noise and the jitter; 0 by default.
   */
  vtkLineFieldOptionMacro(Seed, int);
  ///@}

  ///@{
  /**
   * The plate's stress along x and y, far from the hole; 100 and 50 by default.
   */
  vtkSetVector2Macro(Tension, double);
  vtkGetVector2Macro(Tension, double);
  ///@}

  ///@{
  /**
   * The ellipsoid's semi-axes; 1, 0.8 and 0.6 by default.
   */
  vtkSetVector3Macro(Radii, double);
  vtkGetVector3Macro(Radii, double);
  ///@}

  vtkTensorFieldExample(const vtkTensorFieldExample&) = delete;
  void operator=(const vtkTensorFieldExample&) = delete;

protected:
  vtkTensorFieldExample();
  ~vtkTensorFieldExample() override = default;

  int RequestInformation(
    vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs) override;
  int RequestData(
    vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs) override;

#ifndef __VTK_WRAP__
  void CompleteOptions(dlf::Options& options) override;
#endif

private:
  double Tension[2] = {100.0, 50.0};
  double Radii[3] = {1.0, 0.8, 0.6};
};

#endif
