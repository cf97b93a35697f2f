<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="PrincipalDirections" class="vtkPrincipalDirections"
                 label="Principal Directions" base_proxygroup="internal_filters"
                 base_proxyname="LineFieldRobustness">
      <Documentation short_help="Gives the principal values and directions of a field as arrays.">
        Gives the principal values and directions within the surface as arrays, for colours and for
        Glyph. It also gives the tensor in global axes and in VTK's order, whatever its layout in
        the file, for Tensor Glyph and ParaView's other filters.
      </Documentation>

      <IntVectorProperty name="Eigenline" override="1" number_of_elements="1" default_values="0"
                         panel_visibility="never">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Major"/>
          <Entry value="1" text="Minor"/>
        </EnumerationDomain>
        <Documentation>Has no effect: both families are given.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="ConsistentSigns" command="SetConsistentSigns" number_of_elements="1"
                         default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Makes the signs of the directions agree within each triangle, as Surface LIC needs. Where
          they must flip, on a seam from a degenerate point, each side gets points of its own.
        </Documentation>
      </IntVectorProperty>

      <Hints>
        <ShowInMenu category="Line Fields"/>
        <LineFieldDisplay style="Faces" points="MajorValue" also="MinorValue"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
