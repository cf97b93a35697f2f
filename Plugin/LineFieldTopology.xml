<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="LineFieldTopology" class="vtkLineFieldTopology" label="Line Field Topology"
                 base_proxygroup="internal_filters" base_proxyname="LineFieldRobustness">
      <Documentation short_help="Degenerate points, separatrices and regions of a tensor field."
                     long_help="Finds the degenerate points, separatrices and Morse-Smale regions of the eigenlines of a symmetric tensor field on a surface.">
        Finds the exact topology of the eigenlines of a symmetric tensor field on a surface: its
        degenerate points (wedges and trisectors), the separatrices that leave them, and the regions
        between those. Remove noise with Robustness Threshold, end spirals and slivers with Join
        Angle, and merge regions with Number Of Regions.
      </Documentation>

      <OutputPort name="Critical Cells" index="0"/>
      <OutputPort name="Separatrices" index="1"/>
      <OutputPort name="Regions" index="2"/>

      <DoubleVectorProperty name="JoinAngle" command="SetJoinAngle" number_of_elements="1"
                            default_values="0">
        <DoubleRangeDomain name="range" min="0" max="10"/>
        <Documentation>
          In degrees. Separatrices that a turn of the field by this angle could make coincide are
          joined, which ends spirals and slivers. The critical cells stay. 2 suits most results, and
          0 keeps the lines exact.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="FieldType"
                                   values="0 1 2 3 4 7 8"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="SmoothLines" command="SetSmoothLines" number_of_elements="1"
                         default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Takes the fine zigzag out of exact separatrices. They stay on the surface, cannot cross, and
          still border the regions exactly. Joined lines have no zigzag.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="FieldType"
                                   values="0 1 2 3 4 7 8"/>
        </Hints>
      </IntVectorProperty>

      <IntVectorProperty name="NumberOfRegions" command="SetNumberOfRegions" number_of_elements="1"
                         default_values="0">
        <IntRangeDomain name="range" min="0" max="50"/>
        <Documentation>
          Merges regions, the thinnest first, until so many are left. Each connected part of the
          surface keeps one. 0 keeps them all. Values above 50 can be typed.
        </Documentation>
        <Hints>
          <LineFieldLimits min="0"/>
        </Hints>
      </IntVectorProperty>

      <DoubleVectorProperty name="MinimumRegionArea" command="SetMinimumRegionArea"
                            number_of_elements="1" default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="0.05"/>
        <Documentation>
          A fraction of the surface's area. Smaller regions join a neighbour, smallest first, wherever
          a cancellation allows it. One cancellation may join large regions too. 0 keeps them all, and
          values up to 1 can be typed. Number Of Regions overrides it.
        </Documentation>
        <Hints>
          <LineFieldLimits min="0" max="1"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="ComputeSeparatrices" command="SetComputeSeparatrices"
                         number_of_elements="1" default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Off, the Separatrices stay empty. With Compute Regions off too, no line is traced unless
          regions are merged.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="ComputeRegions" command="SetComputeRegions" number_of_elements="1"
                         default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Off, the Regions stay empty, which saves half of the memory or more. The other outputs do
          not change.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="BoundaryTolerance" command="SetBoundaryTolerance"
                            number_of_elements="1" default_values="15" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="45"/>
        <Documentation>
          In degrees. Lines this close to the boundary's direction keep the side on which they meet
          it, so that noise along a free edge makes no tangencies.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="FieldType"
                                   values="0 1 2 3 4 7 8"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="MaximumSeparatrixLength" command="SetMaximumSeparatrixLength"
                            number_of_elements="1" default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          In the model's unit of length. Separatrices are drawn this far; the regions stay as they
          are. 0 is no limit.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="SlotsPerEdge" command="SetSlotsPerEdge" number_of_elements="1"
                         default_values="64" panel_visibility="advanced">
        <Documentation>
          An even count from 4 to 64: the places where an exact line can cross a mesh edge. Fewer
          give rougher lines, and the topology of what Discrete Line Field writes with as many.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="FieldType"
                                   values="0 1 2 3 4 7 8"/>
        </Hints>
      </IntVectorProperty>

      <Hints>
        <ShowInMenu category="Line Fields"/>
        <LineFieldDisplay port="0" style="Markers" points="Type">
          <Set name="PointSize" values="14"/>
        </LineFieldDisplay>
        <LineFieldDisplay port="1" style="Lines" also="Eigenvalue">
          <Set name="LineWidth" values="2"/>
        </LineFieldDisplay>
        <LineFieldDisplay port="2" style="Faces" cells="RegionColor" legend="0"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
