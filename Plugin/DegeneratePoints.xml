<ServerManagerConfiguration>
  <ProxyGroup name="internal_filters">
    <!-- The properties of vtkDegeneratePoints, for both proxies to inherit. -->
    <SourceProxy name="LineFieldPoints" class="vtkDegeneratePoints"
                 base_proxygroup="internal_filters" base_proxyname="LineFieldRobustness">
      <IntVectorProperty name="Periodic" command="SetPeriodic" number_of_elements="3"
                         default_values="0 0 0">
        <IntRangeDomain name="range" min="0 0 0" max="1 1 1"/>
        <Documentation>
          1 for each of X, Y and Z along which a flat image repeats, so that it has no seam there.
          With values on points, the first column follows one cell after the last.
        </Documentation>
        <Hints>
          <LineFieldLimits switches="1"/>
          <NoDefault/>
          <ShowComponentLabels>
            <ComponentLabel component="0" label="X"/>
            <ComponentLabel component="1" label="Y"/>
            <ComponentLabel component="2" label="Z"/>
          </ShowComponentLabels>
        </Hints>
      </IntVectorProperty>

      <DoubleVectorProperty name="RayLength" command="SetRayLength" number_of_elements="1"
                            default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          How long the rays are drawn, in the model's unit of length. 0 chooses that from the
          surface's area and the number of points.
        </Documentation>
      </DoubleVectorProperty>
    </SourceProxy>
  </ProxyGroup>

  <ProxyGroup name="filters">
    <SourceProxy name="DegeneratePoints" class="vtkDegeneratePoints" label=" Degenerate Points"
                 base_proxygroup="internal_filters" base_proxyname="LineFieldPoints">
      <Documentation short_help="Defects, umbilics and isotropic points, with class and axis.">
        Finds the degenerate points alone, and traces nothing: the defects of a nematic, the
        umbilics of a surface, or the isotropic points of a stress, also those on a free edge. Each
        has its index, class and axis. With its rays, a point of +½ shows as a comet, and one of
        -½ as a tripod.
      </Documentation>

      <OutputPort name="Points" index="0"/>
      <OutputPort name="Rays" index="1"/>

      <Hints>
        <ShowInMenu category="Line Fields"/>
        <Visibility replace_input="0"/>
        <LineFieldDisplay port="0" style="Markers" points="Index" also="Type" oftenEmpty="1"/>
        <LineFieldDisplay port="1" style="Lines" cells="Index" oftenEmpty="1">
          <Set name="LineWidth" values="4"/>
        </LineFieldDisplay>
      </Hints>
    </SourceProxy>

    <SourceProxy name="TrackDegeneratePoints" class="vtkTrackDegeneratePoints"
                 label="Track Degenerate Points"
                 base_proxygroup="internal_filters" base_proxyname="LineFieldPoints">
      <Documentation short_help="Follows degenerate points through time.">
        Follows the degenerate points through all time steps of the input, and gives their tracks,
        their births and annihilations, and their number against time. Nothing is matched by
        distance, and charge is conserved exactly. The mesh may move, but must keep its cells.
      </Documentation>

      <OutputPort name="Points" index="0"/>
      <OutputPort name="Tracks" index="1"/>
      <OutputPort name="Events" index="2"/>
      <OutputPort name="Counts" index="3"/>
      <OutputPort name="Rays" index="4"/>

      <DoubleVectorProperty name="MinimumLifetime" command="SetMinimumLifetime"
                            number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          In the input's unit of time. Shorter tracks are removed, a pair together, and a track that
          they had broken is made whole. Two or three steps take out the flicker of noise.
        </Documentation>
      </DoubleVectorProperty>

      <Hints>
        <ShowInMenu category="Line Fields"/>
        <Visibility replace_input="0"/>
        <View port="3" type="XYChartView"/>
        <PipelineIcon port="3" name="XYChartView"/>
        <LineFieldDisplay port="0" style="Markers" points="Index" also="Type" oftenEmpty="1"/>
        <LineFieldDisplay port="1" style="Lines" cells="Index" oftenEmpty="1">
          <Set name="LineWidth" values="1.5"/>
        </LineFieldDisplay>
        <LineFieldDisplay port="2" style="Markers" points="EventType" oftenEmpty="1">
          <Set name="PointSize" values="7"/>
        </LineFieldDisplay>
        <LineFieldDisplay port="3" abscissa="Time">
          <Title name="BottomAxisTitle" text="Time"/>
          <Title name="LeftAxisTitle" text="Degenerate points"/>
          <Series name="Points" color="Ink"/>
          <Series name="Wedges" color="Wedge"/>
          <Series name="Trisectors" color="Trisector"/>
          <Series name="Charge" color="Neutral"/>
          <Series name="Births"/>
          <Series name="Annihilations"/>
          <Series name="Entries"/>
          <Series name="Exits"/>
        </LineFieldDisplay>
        <LineFieldDisplay port="4" style="Lines" cells="Index" oftenEmpty="1">
          <Set name="LineWidth" values="4"/>
        </LineFieldDisplay>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
