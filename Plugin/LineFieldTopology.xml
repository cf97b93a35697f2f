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
                                   values="0 1 2 3 4 7"/>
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
                                   values="0 1 2 3 4 7"/>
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
                                   values="0 1 2 3 4 7"/>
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
                                   values="0 1 2 3 4 7"/>
        </Hints>
      </IntVectorProperty>

      <Hints>
        <ShowInMenu category="Line Fields"/>
        <LineFieldDisplay port="0" points="Type" fitted="1">
          <Set name="PointSize" values="14"/>
          <Set name="RenderPointsAsSpheres" values="1"/>
          <Set name="InterpolateScalarsBeforeMapping" values="0"/>
          <Set name="Ambient" values="0.45"/>
          <Set name="Diffuse" values="0.65"/>
          <Category value="0" name="Wedge" color="0.89 0.16 0.10"/>
          <Category value="1" name="Trisector" color="0.05 0.36 0.92"/>
          <Category value="2" name="Critical vertex" color="1 0.76 0"/>
          <Category value="3" name="Centre" color="0.93 0.25 0.70"/>
          <Category value="4" name="Saddle" color="0 0.62 0.36"/>
          <Category value="5" name="Higher order" color="0.45 0.13 0.66"/>
          <Category value="6" name="Outer tangency" color="0.80 0.74 0.72"/>
          <Category value="7" name="Inner tangency" color="0.56 0.60 0.66"/>
          <Category value="8" name="Regular" color="1 1 1"/>
        </LineFieldDisplay>
        <LineFieldDisplay port="1">
          <Set name="LineWidth" values="2"/>
          <Set name="RenderLinesAsTubes" values="1"/>
          <Set name="AmbientColor" values="0.1 0.1 0.12"/>
          <Set name="DiffuseColor" values="0.1 0.1 0.12"/>
        </LineFieldDisplay>
        <LineFieldDisplay port="2" cells="RegionColor" legend="0">
          <Set name="Ambient" values="0.42"/>
          <Set name="Diffuse" values="0.68"/>
          <Category value="0" name="0" color="0.99 0.87 0.62"/>
          <Category value="1" name="1" color="0.66 0.83 0.94"/>
          <Category value="2" name="2" color="0.72 0.89 0.70"/>
          <Category value="3" name="3" color="0.97 0.73 0.72"/>
          <Category value="4" name="4" color="0.82 0.75 0.92"/>
          <Category value="5" name="5" color="0.97 0.97 0.76"/>
          <Category value="6" name="6" color="0.56 0.83 0.79"/>
          <Category value="7" name="7" color="0.87 0.74 0.60"/>
          <Category value="8" name="8" color="0.97 0.82 0.93"/>
          <Category value="9" name="9" color="0.78 0.80 0.55"/>
          <ColorMap name="NanColor" values="0.85 0.85 0.85"/>
        </LineFieldDisplay>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
