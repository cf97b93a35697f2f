<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="TensorFieldExample" class="vtkTensorFieldExample" label="Tensor Field Example">
      <Documentation short_help="Makes a surface with an analytic tensor field of known topology.">
        Makes a triangulated surface with the point array Tensor, from a formula whose degenerate
        points are known. Noise can be added, to try the robustness threshold.
      </Documentation>

      <IntVectorProperty name="Example" command="SetExample" number_of_elements="1"
                         default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Reference"/>
          <Entry value="1" text="Kirsch Plate"/>
          <Entry value="2" text="Ellipsoid"/>
          <Entry value="3" text="Torus"/>
          <Entry value="4" text="Waves"/>
        </EnumerationDomain>
        <Documentation>
          Reference: a square with wedges at (-0.45, 0.31) and (0.52, -0.18), and trisectors at
          (0.13, 0.47) and (-0.21, -0.39). Kirsch Plate: the stress round a hole of radius 1, with
          trisectors at (2.074, 0) and (-2.074, 0). Ellipsoid: exact curvature, with four wedges.
          Torus: exact curvature, with no degenerate point. Waves: a square with 90.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Resolution" command="SetResolution" number_of_elements="1"
                         default_values="101">
        <IntRangeDomain name="range" min="2" max="1001"/>
        <Documentation>
          Points per side of a square. The other shapes get about as many triangles as that square.
        </Documentation>
        <Hints>
          <LineFieldLimits min="2" max="100000"/>
        </Hints>
      </IntVectorProperty>

      <DoubleVectorProperty name="Tension" command="SetTension" number_of_elements="2"
                            default_values="100 50">
        <Documentation>
          The stress along x and y far from the hole, in any unit. With 0 along y, no inner point is
          degenerate.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Example"
                                   value="1"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Radii" command="SetRadii" number_of_elements="3"
                            default_values="1 0.8 0.6">
        <Documentation>The ellipsoid's semi-axes along x, y and z, as lengths.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Example"
                                   value="2"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Noise" command="SetNoise" number_of_elements="1"
                            default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The standard deviation of Gaussian noise on (Txx - Tyy)/2 and on Txy, in the tensor's
          units. 0.03 hides the reference field's four points among hundreds.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="Jitter" command="SetJitter" number_of_elements="1"
                         default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Gives the square random diagonals, and moves its inner points by up to 0.24 cells.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Example"
                                   values="0 4"/>
        </Hints>
      </IntVectorProperty>

      <IntVectorProperty name="Seed" command="SetSeed" number_of_elements="1" default_values="0"
                         panel_visibility="advanced">
        <Documentation>Any whole number; it chooses the noise and the jitter.</Documentation>
      </IntVectorProperty>

      <Hints>
        <ShowInMenu category="Line Fields"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
