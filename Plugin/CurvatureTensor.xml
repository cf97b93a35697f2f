<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="CurvatureTensor" class="vtkCurvatureTensor" label="Curvature Tensor">
      <Documentation short_help="Estimates the curvature tensor of a surface.">
        Estimates the second fundamental form, the principal curvatures and their directions at each
        point. Curvature is positive where the surface is convex. Line Field Topology then finds the
        umbilics, and Eigenlines draws the lines of curvature.
      </Documentation>

      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>
          A surface or a solid, of which the outside is used. Blocks are joined.
        </Documentation>
      </InputProperty>

      <DoubleVectorProperty name="SmoothingRadius" command="SetSmoothingRadius"
                            number_of_elements="1" default_values="0">
        <BoundsDomain name="bounds" mode="scaled_extent" scale_factor="0.1">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </BoundsDomain>
        <Documentation>
          The distance along the surface over which the tensor is averaged, in the model's units. 0
          suits an exact, smooth mesh; a scan needs 2 to 4% of its size.
        </Documentation>
        <Hints>
          <LineFieldLimits min="0"/>
          <NoDefault/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="CreaseAngle" command="SetCreaseAngle" number_of_elements="1"
                            default_values="180">
        <DoubleRangeDomain name="range" min="0" max="180"/>
        <Documentation>
          In degrees. No fit and no smoothing reaches across an edge that folds more sharply, and
          each side of it gets its own points. 30 suits a CAD part; 180 takes all as smooth.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="FlipNormals" command="SetFlipNormals" number_of_elements="1"
                         default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Refers to the other side of the surface, which negates the curvature. Off, the normal
          points out of a closed surface, and follows the winding of an open one.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="MergePoints" command="SetMergePoints" number_of_elements="1"
                         default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Joins points with equal coordinates, so that seams leave no trace. Turn it off to keep
          cracks open.
        </Documentation>
      </IntVectorProperty>

      <Hints>
        <ShowInMenu category="Line Fields"/>
        <LineFieldDisplay style="Faces" points="MeanCurvature"
                          also="MaximumCurvature MinimumCurvature"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
